/* SPDX-License-Identifier: GPL-2.0 */
/* What the files of this folder call. Each calls only those above it, and flush.c comes last. */
#ifndef DBILCD_FLUSH_INTERNAL_H
#define DBILCD_FLUSH_INTERNAL_H

#include "flush.h"
#include "scan/sleep.h"

#define DBILCD_ALL_ROWS		((struct dbilcd_span){ 0, U16_MAX })

/* Bit n is set if panel n is on. */
static inline unsigned int dbilcd_flush_panels(struct dbilcd_flush *flush)
{
	struct dbilcd_output *out;
	unsigned int mask = 0;

	dbilcd_for_each_output(out, flush)
		mask |= out->on << out->glass->index;

	return mask;
}

/* pace.c */
void dbilcd_flush_realtime(struct dbilcd_flush *flush, bool on);
void dbilcd_flush_hold_clock(struct dbilcd_flush *flush);
void dbilcd_flush_idle(struct kthread_work *work);
void dbilcd_flush_expect_frame(struct dbilcd_flush *flush);
void dbilcd_flush_expect_timed(struct dbilcd_flush *flush, s64 end, s64 next_scan);
void dbilcd_flush_expect_untimed(struct dbilcd_flush *flush, const struct dbilcd_plan *plan,
				 enum dbilcd_wire_format format);
void dbilcd_flush_expect_nothing(struct dbilcd_flush *flush);

/* locate.c */
bool dbilcd_scan_locate(struct dbilcd_flush *flush, struct dbilcd_clock *clock);
void dbilcd_scan_align(struct dbilcd_flush *flush);

/* fit.c */
unsigned int dbilcd_fit_init(struct dbilcd_output *out);
void dbilcd_fit_update(struct dbilcd_output *out);
void dbilcd_fit_report_slow(struct dbilcd_output *out);

/* motion.c */
bool dbilcd_motion_reduces(const struct dbilcd_output *out, const struct dbilcd_plan *plan);
void dbilcd_motion_sent(struct dbilcd_output *out, const struct dbilcd_plan *plan, bool reduced);
void dbilcd_motion_settle(struct dbilcd_output *out);

/* send.c */
bool dbilcd_send_fits(const void *context, struct dbilcd_plan *plan);
int dbilcd_send_layer(struct dbilcd_output *out, unsigned int index, unsigned int line);
int dbilcd_send_zeros(struct dbilcd_flush *flush, enum dbilcd_wire_format format,
		      const struct dbilcd_window *ram);

/* overlay.c */
#ifdef CONFIG_DRM_DBILCD_REF
void dbilcd_overlays_latch(struct dbilcd_output *out, bool pending);
void dbilcd_overlays_evict(struct dbilcd_flush *flush, struct dbilcd_span rows);
int dbilcd_overlays_send(struct dbilcd_flush *flush);
#else
static inline void dbilcd_overlays_latch(struct dbilcd_output *out, bool pending) { }
static inline void dbilcd_overlays_evict(struct dbilcd_flush *flush, struct dbilcd_span rows) { }
static inline int dbilcd_overlays_send(struct dbilcd_flush *flush) { return 0; }
#endif

/* update.c */
void dbilcd_update_latch(struct dbilcd_output *out);
void dbilcd_update_drop(struct dbilcd_output *out);
void dbilcd_update_again(struct dbilcd_output *out);
int dbilcd_update_apply(struct dbilcd_output *out, const struct dbilcd_config *cfg, u64 changed);
int dbilcd_update_send(struct dbilcd_output *out);
int dbilcd_update_settle(struct dbilcd_output *out);
int dbilcd_update_calibrate(struct dbilcd_output *out);

/* frame-start.c */
void dbilcd_frame_start_wait(struct dbilcd_flush *flush, const struct dbilcd_timing *timing);
void dbilcd_frame_start_approach(struct dbilcd_flush *flush, u32 lead_ns);

/* saver.c */
int dbilcd_saver_leave(struct dbilcd_flush *flush);
int dbilcd_saver_begin_update(struct dbilcd_flush *flush);
void dbilcd_saver_end_update(struct dbilcd_flush *flush);
int dbilcd_saver_run(struct dbilcd_flush *flush);

/* standby.c */
void dbilcd_standby_enter(struct dbilcd_flush *flush);

/* health.c */
void dbilcd_health_start(struct dbilcd_flush *flush, enum dbilcd_status status);
bool dbilcd_health_check(struct dbilcd_flush *flush);
int dbilcd_check_interval(const char *name, u32 ms, struct dbilcd_reason *why);

/* repaint.c */
int dbilcd_repaint(struct dbilcd_flush *flush);
void dbilcd_repaint_arm(struct dbilcd_flush *flush);

/* worker.c */
void dbilcd_flush_forget_panel(struct dbilcd_output *out);
void dbilcd_flush_power_lost(struct dbilcd_flush *flush);
int dbilcd_worker_start(struct dbilcd_flush *flush);

#endif
