// SPDX-License-Identifier: GPL-2.0
/* The status, counters and a register dump, in dbilcd/DEVICE/. */

#include <linux/cleanup.h>
#include <linux/debugfs.h>
#include <linux/slab.h>

#include "dbilcd.h"
#include "flush/schedule.h"

static struct dentry *dbilcd_debugfs_root;

static size_t dbilcd_memory(struct dbilcd_flush *flush)
{
	size_t bytes = kmalloc_size_roundup(sizeof(struct dbilcd)) +
		       (PAGE_SIZE << get_order(DBILCD_CHUNK_BYTES));
	struct dbilcd_output *out;
	unsigned int i;

	dbilcd_for_each_output(out, flush)
		bytes += out->canvas ? dbilcd_canvas_bytes(out->canvas) : 0;
	for (i = 0; i < DBILCD_MAX_OVERLAYS; i++)
		if (flush->residents[i].canvas)
			bytes += dbilcd_canvas_bytes(flush->residents[i].canvas);

	return bytes;
}

static int counters_show(struct seq_file *m, void *unused)
{
	struct dbilcd_flush *flush = m->private;
	const struct dbilcd_counters *counters = &flush->counters;

	guard(mutex)(&flush->io_lock);

	seq_printf(m, "frames %llu\n", counters->frames);
	seq_printf(m, "bytes %llu\n", flush->bus->bytes);
	seq_printf(m, "windows %llu\n", counters->windows);
	seq_printf(m, "scrolls %llu\n", counters->scrolls);
	seq_printf(m, "missed_scans %llu\n", counters->missed_scans);
	seq_printf(m, "unsynchronised %llu\n", counters->unsynchronised);
	seq_printf(m, "recoveries %llu\n", counters->recoveries);
	seq_printf(m, "plan_ns %llu\n", counters->plan_ns);
	seq_printf(m, "memory_bytes %zu\n", dbilcd_memory(flush));
	seq_printf(m, "message_ns %u\n", flush->bus->cost.message_ns);
	seq_printf(m, "byte_ps %u\n", flush->bus->cost.byte_ps);
	seq_printf(m, "scan_period_ns %u\n", READ_ONCE(flush->scan->clock.period_ns));

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(counters);

static int registers_show(struct seq_file *m, void *unused)
{
	struct dbilcd_flush *flush = m->private;

	guard(mutex)(&flush->io_lock);

	return dbilcd_hw_dump(flush->hw, m);
}
DEFINE_SHOW_ATTRIBUTE(registers);

DEFINE_SHOW_ATTRIBUTE(dbilcd_status);

/**
 * dbilcd_debugfs_add() - create &dbilcd.debugfs and its files
 * @lcd: the controller
 */
void dbilcd_debugfs_add(struct dbilcd *lcd)
{
	lcd->debugfs = debugfs_create_dir(dev_name(lcd->board.dev), dbilcd_debugfs_root);
	debugfs_create_file("counters", 0444, lcd->debugfs, &lcd->flush, &counters_fops);
	debugfs_create_file("status", 0444, lcd->debugfs, &lcd->flush, &dbilcd_status_fops);
	debugfs_create_file("registers", 0400, lcd->debugfs, &lcd->flush, &registers_fops);
}

/** dbilcd_debugfs_init() - create the module's directory */
void dbilcd_debugfs_init(void)
{
	dbilcd_debugfs_root = debugfs_create_dir("dbilcd", NULL);
}

/** dbilcd_debugfs_exit() - remove the module's directory */
void dbilcd_debugfs_exit(void)
{
	debugfs_remove(dbilcd_debugfs_root);
}
