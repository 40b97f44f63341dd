/* SPDX-License-Identifier: GPL-2.0 */
#ifndef DBILCD_FLUSH_H
#define DBILCD_FLUSH_H

#include "dbilcd.h"

#define DBILCD_HEALTH_MIN_MS		50
#define DBILCD_HEALTH_DEFAULT_MS	1000
#define DBILCD_HEALTH_MAX_MS		3600000

int dbilcd_flush_init(struct dbilcd *lcd);
void dbilcd_flush_free(struct dbilcd *lcd);
void dbilcd_flush_submit(struct dbilcd_output *out);
void dbilcd_flush_configure(struct dbilcd *lcd, const struct dbilcd_config *cfg);
void dbilcd_flush_wait_taken(struct dbilcd_output *out);
void dbilcd_flush_wait(struct dbilcd *lcd);
void dbilcd_flush_on(struct dbilcd_output *out);
void dbilcd_flush_off(struct dbilcd_output *out);
int dbilcd_flush_enable_dpi(struct dbilcd *lcd);
void dbilcd_flush_failed(struct dbilcd *lcd, int error);
void dbilcd_flush_recover(struct dbilcd *lcd);
int dbilcd_flush_reset(struct dbilcd *lcd);
void dbilcd_flush_realtime(struct dbilcd *lcd, bool on);
void dbilcd_flush_hold_clock(struct dbilcd *lcd);

unsigned int dbilcd_fit_init(struct dbilcd_output *out);
void dbilcd_fit_update(struct dbilcd_output *out);
void dbilcd_fit_report_slow(struct dbilcd_output *out);

void dbilcd_health_init(struct dbilcd *lcd);
int dbilcd_health_start(struct dbilcd *lcd);
void dbilcd_health_now(struct dbilcd *lcd);
int dbilcd_health_set_interval(struct dbilcd *lcd, u32 ms, struct dbilcd_reason *why);
int dbilcd_check_interval(const char *name, u32 ms, struct dbilcd_reason *why);

void dbilcd_repaint_init(struct dbilcd *lcd);
void dbilcd_repaint_arm(struct dbilcd *lcd);
int dbilcd_repaint_set_interval(struct dbilcd *lcd, u32 ms, struct dbilcd_reason *why);

void dbilcd_update_take(struct dbilcd_output *out);
void dbilcd_update_drop(struct dbilcd_output *out);
void dbilcd_update_again(struct dbilcd_output *out);
int dbilcd_update_send(struct dbilcd_output *out);
int dbilcd_update_calibrate(struct dbilcd_output *out);

void dbilcd_overlays_take(struct dbilcd_output *out, bool fresh);
void dbilcd_overlays_evict(struct dbilcd *lcd, struct dbilcd_span rows);
int dbilcd_overlays_send(struct dbilcd *lcd);

int dbilcd_send_canvas(struct dbilcd_output *out, struct dbilcd_canvas *canvas, unsigned int line);
int dbilcd_send_zeros(struct dbilcd *lcd, enum dbilcd_wire_format format,
		      const struct dbilcd_window *ram);

/*
 * What is written late in one blanking is latched only in the next. From the
 * time returned on, any scan that begins has it.
 */
static inline s64 dbilcd_latched(struct dbilcd *lcd)
{
	return ktime_get_ns() + dbilcd_clock_blank_ns(&lcd->scan.clock);
}

static inline struct dbilcd_span dbilcd_overlay_rows(const struct dbilcd_layer *layer)
{
	return (struct dbilcd_span){ layer->ram_row,
				     layer->ram_row + layer->area.y2 - layer->area.y1 };
}

static inline struct dbilcd_span dbilcd_panel_rows(const struct dbilcd_glass *glass)
{
	return (struct dbilcd_span){ glass->y, glass->y + glass->height };
}

#endif
