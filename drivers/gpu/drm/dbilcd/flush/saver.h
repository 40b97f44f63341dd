/* SPDX-License-Identifier: GPL-2.0 */
#ifndef DBILCD_SAVER_H
#define DBILCD_SAVER_H

#include <linux/atomic.h>
#include <linux/kthread.h>

#include "core/chip.h"
#include "core/saving.h"

/**
 * struct dbilcd_saver_panel - what is being saved on one panel
 * @touched: the settings in which the chip may differ from @user; 0 if nothing is saved
 * @user: if @touched, the configuration to go back to
 * @programmed: if @touched, the one that the chip has
 * @planned: the one that it is about to get
 * @held: what the last saving was planned for
 * @picture: what the picture needs, if @examined
 * @previous: what the one before it needed, unless that was part of an animation
 * @examined: see @picture
 * @stays_scrolled: the rows could not be put back unseen; tried again after an animation
 * @overlaid: the last update had an overlay plane
 */
struct dbilcd_saver_panel {
	u64 touched;
	struct dbilcd_config user;
	struct dbilcd_config programmed;
	struct dbilcd_config planned;
	struct dbilcd_usage held;
	struct dbilcd_usage picture;
	struct dbilcd_usage previous;
	bool examined;
	bool stays_scrolled;
	bool overlaid;
};

/**
 * struct dbilcd_saver - power_save at work on one controller
 * @timer: runs dbilcd_saver_run() when more may be saved
 * @kick: does so at once, as @vblanks has changed
 * @vblanks: how many CRTCs have theirs on. &dbilcd_flush.io_lock guards the rest.
 * @enabled: the control is auto, and a panel is on
 * @drawing: the update under way counts as activity
 * @level: what the chip was last set to
 * @activity: what clients have done
 * @panels: the panels
 */
struct dbilcd_saver {
	struct kthread_delayed_work timer;
	struct kthread_work kick;
	atomic_t vblanks;
	bool enabled;
	bool drawing;
	enum dbilcd_saving_level level;
	struct dbilcd_activity activity;
	struct dbilcd_saver_panel panels[DBILCD_MAX_PANELS];
};

#endif
