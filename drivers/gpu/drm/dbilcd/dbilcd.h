/* SPDX-License-Identifier: GPL-2.0 */
#ifndef DBILCD_H
#define DBILCD_H

#include <linux/kref.h>
#include <linux/kthread.h>
#include <linux/mutex.h>
#include <linux/wait.h>

#include <drm/drm_bridge.h>
#include <drm/drm_modes.h>
#include <drm/drm_panel.h>

#include "bus/bus.h"
#include "chips/chip.h"
#include "compat.h"
#include "flush/canvas.h"
#include "flush/scan.h"
#include "flush/standby.h"
#include "modes.h"
#include "sleep.h"

#define DBILCD_MAX_OUTPUTS	2
#define DBILCD_MAX_LAYERS	(1 + DBILCD_MAX_OVERLAYS)

struct dbilcd_connector;
struct dbilcd_pipe;
struct dbilcd_sysfs;

/**
 * struct dbilcd_layer - a plane as the flush thread sees it
 * @canvas: its pixels, or NULL if it is not shown; holds a reference
 * @area: what it covers of the unrotated glass
 * @ram_row: where an overlay's rows are in the chip
 * @zpos: higher overlays cover lower ones
 * @shrink: how the chip makes @area of @canvas
 */
struct dbilcd_layer {
	struct dbilcd_canvas *canvas;
	struct dbilcd_window area;
	u16 ram_row;
	u16 zpos;
	struct dbilcd_shrink shrink;
};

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
 * struct dbilcd_dpi - the parallel RGB port, if pixels come that way
 * @mode: its timing
 * @bus_format: a MEDIA_BUS_FMT_*
 * @bus_flags: DRM_BUS_FLAG_*
 */
struct dbilcd_dpi {
	struct drm_display_mode mode;
	u32 bus_format;
	u32 bus_flags;
};

/**
 * struct dbilcd_fit - what a panel's fitted mode rests on; guarded by &dbilcd.io_lock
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
 * struct dbilcd_output - one panel of a controller
 * @lcd: the controller
 * @index: the N of panelN in sysfs
 * @node: describes it
 * @glass: how it is built
 * @width_mm: of the unrotated glass, or 0
 * @height_mm: likewise
 * @defaults: the device tree's settings, checked
 * @default_lut: the device tree's GAMMA_LUT, or NULL
 * @rates: its fitted and preferred modes
 * @fit: what the fitted one rests on
 * @panel: the glass, with its supplies and backlight; holds a reference
 * @power: the main supply, or NULL
 * @io: the supply of the interface, or NULL
 * @bridge: the controller, as this panel's pipeline sees it; holds a reference
 * @pin: from dbilcd_pin_module(), while a DPI host has @bridge
 * @pipe: the KMS objects in front of @bridge, unless they are a DPI host's
 * @connector_lock: keeps @connector from coming or going
 * @connector: the registered connector that holds the settings, or NULL
 * @sysfs: the panelN directory
 * @canvas: the picture, unless the primary plane is shrunk; NULL with DPI
 * @submitted: the configuration that the last commit made
 * @submitted_layers: the primary plane and the overlays of that commit
 * @fresh: these two and their canvases' next frames are the flush thread's, not the committer's
 * @config: what the flush thread is working to
 * @layers: likewise
 * @applied: what the chip has, if @applied_valid
 * @applied_valid: see @applied
 * @on: the panel should show a picture
 */
struct dbilcd_output {
	struct dbilcd *lcd;
	unsigned int index;
	struct device_node *node;
	struct dbilcd_glass glass;
	u32 width_mm;
	u32 height_mm;
	struct dbilcd_config defaults;
	const struct dbilcd_lut *default_lut;
	struct dbilcd_rates rates;
	struct dbilcd_fit fit;

	struct drm_panel *panel;
	struct regulator *power;
	struct regulator *io;
	struct drm_bridge *bridge;
	struct file *pin;
	struct dbilcd_pipe *pipe;
	struct mutex connector_lock; /* see above */
	struct dbilcd_connector *connector;
	struct dbilcd_sysfs *sysfs;

	struct dbilcd_canvas *canvas;
	struct dbilcd_config submitted;
	struct dbilcd_layer submitted_layers[DBILCD_MAX_LAYERS];
	bool fresh;

	struct dbilcd_config config;
	struct dbilcd_layer layers[DBILCD_MAX_LAYERS];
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
 * struct dbilcd - one controller
 * @ref: held by the bound device, and by the DRM device, which can outlive it
 * @dev: the SPI device
 * @chip: which controller it is
 * @reset: its reset pin, or NULL; 0 holds the chip in reset
 * @write_only: the wiring lets nothing be read
 * @sequence: its start-up list
 * @madctl: a DCS chip's address mode
 * @transposed: an init file exchanges rows and columns, which we do in its place
 * @can_scroll: its scroll registers can be used
 * @dpi: its parallel port
 * @drm: the DRM device, unless a DPI host brings it
 * @modes_changed: tells its clients that the modes have changed; does not sleep; may be NULL
 * @orphan: links it while a DPI host that is still open outlives the device
 * @debugfs: the directory there
 * @num_outputs: how many panels there are
 * @outputs: the panels
 * @scan: where the scan is
 * @power_lock: held while a panel is turned on or off; comes before @io_lock
 * @stopped: the panels are off for good; guarded by @power_lock
 * @worker: the flush thread, which does nearly all the talking to the chip
 * @work: brings the chip up to date
 * @retry: runs @work again after a failure
 * @health: checks now and then that the chip still has its state
 * @alarm: does so at once
 * @repaint: sends the set-up and the picture again now and then
 * @idle: lets the source clock go once frames have stopped
 * @taken: woken when a &dbilcd_output.fresh is cleared
 * @io_lock: serialises use of the bus, and guards the fields below and those
 *	of the outputs from &dbilcd_output.config on
 * @bus: the link
 * @chunk: a buffer of %DBILCD_CHUNK_BYTES
 * @last_frame: when the source clock was last needed, in jiffies
 * @realtime: @worker has real-time priority
 * @main: the first panel's configuration, with DPI or a second panel
 * @standby: how the chip stands while no panel is on
 * @ready: the chip has been initialised
 * @lit: its display is on
 * @readable: it answers reads
 * @proven: it has once read back as a working chip should
 * @bad_starts: how often it has answered wrongly just after its initialisation
 * @health_ms: the time between two checks, or 0
 * @repaint_ms: the time between two repaints, or 0
 * @repainting: what is being written is what the chip should already have
 * @reviving: &dbilcd_protocol.relight is due
 * @reset_tried: the reset pin's polarity has been checked
 * @settled: when its last change of power state is over, in ns
 * @format: the wire format that it expects, or -1
 * @window: the window that its address registers hold, or all ones
 * @shrink: how it thins out writes, or all ones
 * @panels: the panels that it shows, or all ones
 * @overlays: what its overlay circuits show, or all ones
 * @residents: what it holds of each overlay plane
 * @error: how @work last ended, or -EIO once the chip has lost its state
 * @retry_ms: the wait before the last retry
 * @said_slow: the log has said that the bus is too slow to time writes
 * @said_te_dead: the log has said that TE does not pulse
 * @counters: for debugfs
 */
struct dbilcd {
	struct kref ref;
	struct device *dev;
	const struct dbilcd_chip *chip;
	struct dbilcd_pin *reset;
	bool write_only;
	struct dbilcd_sequence sequence;
	u8 madctl;
	bool transposed;
	bool can_scroll;
	struct dbilcd_dpi dpi;
	struct drm_device *drm;
	void (*modes_changed)(struct dbilcd *lcd);
	struct list_head orphan;
	struct dentry *debugfs;
	unsigned int num_outputs;
	struct dbilcd_output outputs[DBILCD_MAX_OUTPUTS];
	struct dbilcd_scan scan;
	struct mutex power_lock; /* see above */
	bool stopped;

	struct kthread_worker *worker;
	struct kthread_work work;
	struct kthread_delayed_work retry;
	struct kthread_delayed_work health;
	struct kthread_work alarm;
	struct kthread_delayed_work repaint;
	struct kthread_delayed_work idle;
	wait_queue_head_t taken;

	struct mutex io_lock; /* see above */
	struct dbilcd_bus bus;
	u8 *chunk;
	unsigned long last_frame;
	bool realtime;
	struct dbilcd_config main;
	struct dbilcd_standby standby;
	bool ready;
	bool lit;
	bool readable;
	bool proven;
	unsigned int bad_starts;
	u32 health_ms;
	u32 repaint_ms;
	bool repainting;
	bool reviving;
	bool reset_tried;
	s64 settled;
	int format;
	struct dbilcd_window window;
	struct dbilcd_shrink shrink;
	unsigned int panels;
	struct dbilcd_overlay overlays[DBILCD_MAX_OVERLAYS];
	struct dbilcd_resident residents[DBILCD_MAX_OVERLAYS];
	int error;
	unsigned int retry_ms;
	bool said_slow;
	bool said_te_dead;
	struct dbilcd_counters counters;
};

/* The output after @out, or with NULL the first; NULL at the end. */
static inline struct dbilcd_output *dbilcd_next_output(struct dbilcd *lcd,
						       struct dbilcd_output *out)
{
	out = out ? out + 1 : lcd->outputs;

	return out < lcd->outputs + lcd->num_outputs ? out : NULL;
}

#define dbilcd_for_each_output(out, lcd) \
	for (struct dbilcd_output *__out = NULL; ((out) = __out = dbilcd_next_output(lcd, __out));)

static inline bool dbilcd_is_dpi(const struct dbilcd *lcd)
{
	return lcd->outputs[0].glass.dpi_hz;
}

static inline void dbilcd_layer_assign(struct dbilcd_layer *to, const struct dbilcd_layer *from)
{
	dbilcd_canvas_assign(&to->canvas, from->canvas);
	*to = *from;
}

void dbilcd_put(struct dbilcd *lcd);
int dbilcd_panel_init(struct dbilcd_output *out);
struct file *dbilcd_pin_module(void);
int dbilcd_bridge_init(struct dbilcd_output *out);
void dbilcd_bridge_stop(struct dbilcd *lcd);
void dbilcd_bridge_fini(struct dbilcd_output *out);
void dbilcd_bridge_reap(void);
int dbilcd_sysfs_add(struct dbilcd_output *out);
void dbilcd_sysfs_remove(struct dbilcd_output *out);
void dbilcd_status_log(struct dbilcd *lcd);
int dbilcd_status_show(struct seq_file *m, void *unused);
void dbilcd_debugfs_add(struct dbilcd *lcd);
void dbilcd_debugfs_init(void);
void dbilcd_debugfs_exit(void);

#endif
