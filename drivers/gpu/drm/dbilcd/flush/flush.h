/* SPDX-License-Identifier: GPL-2.0 */
/* The flush thread's state, which other folders only read, and what they can ask of it. */
#ifndef DBILCD_FLUSH_H
#define DBILCD_FLUSH_H

#include <linux/kthread.h>
#include <linux/mutex.h>
#include <linux/wait.h>

#include "chips/hw.h"
#include "core/modes.h"
#include "saver.h"

#define DBILCD_MAX_LAYERS		(1 + DBILCD_MAX_OVERLAYS)

#define DBILCD_HEALTH_MIN_MS		50
#define DBILCD_HEALTH_DEFAULT_MS	1000
#define DBILCD_HEALTH_MAX_MS		3600000

/**
 * struct dbilcd_resident - an overlay plane's pixels in the chip, shown or not
 * @canvas: the pixels, or NULL if the chip has none; holds a reference
 * @panel: the index of the panel whose columns they are in
 * @rows: their RAM rows
 * @columns: the columns of those rows that may hold anything but "show what is below"
 */
struct dbilcd_resident {
	struct dbilcd_canvas *canvas;
	unsigned int panel;
	struct dbilcd_span rows;
	struct dbilcd_span columns;
};

/**
 * struct dbilcd_fit - what a panel's fitted mode rests on; guarded by &dbilcd_flush.io_lock
 * @tried: the chip has been lit, so it is known whether it answers
 * @timed: the scan could be followed
 * @needed_ns: the time for a full frame, with its margin
 * @differs_since: when one of those two began to be wrong, or 0
 * @samples: &dbilcd_cost.samples at the last look
 * @own_messages: &dbilcd_bus.messages then, if the bus was slower than the host says; or 0
 * @foreign_messages: dbilcd_bus_foreign_messages() then
 * @warned_fall: the log has said that the clock has fallen
 */
struct dbilcd_fit {
	bool tried;
	bool timed;
	u64 needed_ns;
	s64 differs_since;
	u32 samples;
	u64 own_messages;
	u64 foreign_messages;
	bool warned_fall;
};

/**
 * struct dbilcd_motion - what wire_format=auto has left to do
 * @inexact: round all that the chip may hold in fewer bits; may be empty
 * @moving: round what has been sent so since the last look for what is at rest
 * @last_large: when the last large update ended, in ns
 * @settling: what is being sent has come to rest
 */
struct dbilcd_motion {
	struct dbilcd_window inexact;
	struct dbilcd_window moving;
	s64 last_large;
	bool settling;
};

/**
 * struct dbilcd_output - one panel, as the flush thread keeps it up to date
 * @flush: the controller
 * @glass: how it is built
 * @defaults: the device tree's settings, checked
 * @rates: its fitted and preferred modes
 * @fit: what the fitted one rests on
 * @canvas: the picture, unless the primary plane is shrunk; NULL with DPI
 * @submitted: the configuration that the last commit made
 * @submitted_layers: the primary plane and the overlays of that commit
 * @submitted_async: that commit is an asynchronous flip
 * @pending: these and their canvases' next frames are the flush thread's, not the committer's
 * @config: what the flush thread is working to
 * @layers: likewise
 * @async: the frame goes out at once, whatever the scan
 * @last_scan: for each layer, the scan that its last timed write followed
 * @motion: of the primary plane
 * @applied: what the chip has, if @applied_valid
 * @applied_valid: see @applied
 * @on: the panel should show a picture
 */
struct dbilcd_output {
	struct dbilcd_flush *flush;
	const struct dbilcd_glass *glass;
	struct dbilcd_config defaults;
	struct dbilcd_rates rates;
	struct dbilcd_fit fit;

	struct dbilcd_canvas *canvas;
	struct dbilcd_config submitted;
	struct dbilcd_layer submitted_layers[DBILCD_MAX_LAYERS];
	bool submitted_async;
	bool pending;

	struct dbilcd_config config;
	struct dbilcd_layer layers[DBILCD_MAX_LAYERS];
	bool async;
	s64 last_scan[DBILCD_MAX_LAYERS];
	struct dbilcd_motion motion;
	struct dbilcd_config applied;
	bool applied_valid;
	bool on;
};

/**
 * struct dbilcd_counters - what debugfs shows
 * @frames: updates that sent anything
 * @windows: memory writes
 * @scrolls: updates that used the chip's scrolling
 * @missed_scans: timed updates that ended too late, and may have torn
 * @unsynchronised: updates of a lit panel that went out untimed, though tear_sync was auto
 * @recoveries: times that the picture came back after a fault
 * @plan_ns: time spent comparing and planning
 */
struct dbilcd_counters {
	u64 frames;
	u64 windows;
	u64 scrolls;
	u64 missed_scans;
	u64 unsynchronised;
	u64 recoveries;
	u64 plan_ns;
};

/**
 * struct dbilcd_flush - the thread that brings one controller up to date
 * @dev: the SPI device
 * @hw: the controller
 * @bus: the link
 * @scan: where the scan is
 * @modes_changed: tells clients that the modes have changed; does not sleep; may be NULL
 * @listener_data: passed to @modes_changed
 * @outputs: the panels
 * @worker: the flush thread, which does nearly all the talking to the chip
 * @work: brings the chip up to date
 * @retry: runs @work again after a failure
 * @health: checks now and then that the chip still has its state
 * @alarm: does so at once
 * @repaint: sends the set-up and the picture again now and then
 * @rest: makes the picture exact where it has stopped moving
 * @resync: reads the scan line, to keep the vblank timer in step
 * @idle: lets the source clock go once frames have stopped
 * @latched: woken when a &dbilcd_output.pending is cleared, or @next_start changes
 * @next_start: when the frame after the latched one could start, in ns; see pace.c
 * @io_lock: guards @hw, @bus, the fields below, and those of the outputs from
 *	&dbilcd_output.config on
 * @chunk: a buffer of %DBILCD_CHUNK_BYTES
 * @last_frame: when the source clock was last needed, in jiffies
 * @next_scan: the first scan that a write could follow after the last timed one
 * @realtime: @worker has real-time priority
 * @main: the first panel's configuration, with DPI or a second panel
 * @scan_lost: TE or the scan line makes no sense
 * @bad_starts: how often it has answered wrongly just after its initialisation
 * @health_ms: the time between two checks, or 0
 * @repaint_ms: the time between two repaints, or 0
 * @reviving: dbilcd_hw_relight() is due
 * @residents: what it holds of each overlay plane
 * @error: how @work last ended, or -EIO once the chip has lost its state
 * @retry_ms: the wait before the last retry
 * @warned_slow: the log has said that the bus is too slow to time writes
 * @warned_te_dead: the log has said that TE does not pulse
 * @counters: for debugfs
 * @saver: the state of power_save
 */
struct dbilcd_flush {
	struct device *dev;
	struct dbilcd_hw *hw;
	struct dbilcd_bus *bus;
	struct dbilcd_scan *scan;
	void (*modes_changed)(void *data);
	void *listener_data;
	struct dbilcd_output outputs[DBILCD_MAX_PANELS];

	struct kthread_worker *worker;
	struct kthread_work work;
	struct kthread_delayed_work retry;
	struct kthread_delayed_work health;
	struct kthread_work alarm;
	struct kthread_delayed_work repaint;
	struct kthread_delayed_work rest;
	struct kthread_work resync;
	struct kthread_delayed_work idle;
	wait_queue_head_t latched;
	atomic64_t next_start;

	struct mutex io_lock; /* see above */
	u8 *chunk;
	unsigned long last_frame;
	s64 next_scan;
	bool realtime;
	struct dbilcd_config main;
	bool scan_lost;
	unsigned int bad_starts;
	u32 health_ms;
	u32 repaint_ms;
	bool reviving;
	struct dbilcd_resident residents[DBILCD_MAX_OVERLAYS];
	int error;
	unsigned int retry_ms;
	bool warned_slow;
	bool warned_te_dead;
	struct dbilcd_counters counters;
	struct dbilcd_saver saver;
};

#define dbilcd_for_each_output(out, owner) \
	dbilcd_for_each_panel(out, (owner)->outputs, __next->flush->hw->board)

static inline bool dbilcd_output_saving(const struct dbilcd_output *out)
{
	return out->flush->saver.panels[out->glass->index].touched && out->flush->hw->lit;
}

/* What the chip has: &dbilcd_output.applied, unless power_save has changed that. */
static inline const struct dbilcd_config *dbilcd_output_programmed(const struct dbilcd_output *out)
{
	return dbilcd_output_saving(out) ? &out->flush->saver.panels[out->glass->index].programmed :
					   &out->applied;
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

void dbilcd_flush_init(struct dbilcd_flush *flush, struct dbilcd_hw *hw, struct dbilcd_scan *scan);
int dbilcd_flush_set_defaults(struct dbilcd_output *out, const struct dbilcd_settings *builtin,
			      const struct dbilcd_settings *settings, struct dbilcd_reason *why);
int dbilcd_flush_start(struct dbilcd_flush *flush);
void dbilcd_flush_set_listener(struct dbilcd_flush *flush, void (*modes_changed)(void *data),
			       void *data);
void dbilcd_flush_free(struct dbilcd_flush *flush);

void dbilcd_flush_set_config(struct dbilcd_output *out, const struct dbilcd_config *cfg);
void dbilcd_flush_set_layer(struct dbilcd_output *out, unsigned int index,
			    const struct dbilcd_layer *layer);
void dbilcd_flush_submit(struct dbilcd_output *out, bool async);
void dbilcd_flush_configure(struct dbilcd_flush *flush, const struct dbilcd_config *cfg);
void dbilcd_flush_get_config(struct dbilcd_flush *flush, struct dbilcd_config *cfg);
void dbilcd_flush_wait_latched(struct dbilcd_output *out);
s64 dbilcd_flush_next_start(struct dbilcd_flush *flush);
void dbilcd_flush_wait_busy(struct dbilcd_output *out, s64 next_start, s64 until);
void dbilcd_flush_wait(struct dbilcd_flush *flush);
bool dbilcd_flush_splash_missing(struct dbilcd_flush *flush);
void dbilcd_flush_distrust(struct dbilcd_flush *flush);
void dbilcd_flush_on(struct dbilcd_output *out);
void dbilcd_flush_off(struct dbilcd_output *out);
int dbilcd_flush_reset(struct dbilcd_flush *flush);

int dbilcd_health_set_interval(struct dbilcd_flush *flush, u32 ms, struct dbilcd_reason *why);
int dbilcd_repaint_set_interval(struct dbilcd_flush *flush, u32 ms, struct dbilcd_reason *why);
bool dbilcd_scan_followed(const struct dbilcd_flush *flush);
void dbilcd_saver_note_vblanks(struct dbilcd_flush *flush, bool on);

#endif
