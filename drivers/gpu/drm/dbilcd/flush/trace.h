/* SPDX-License-Identifier: GPL-2.0 */
#if !defined(DBILCD_TRACE_H) || defined(TRACE_HEADER_MULTI_READ)
#define DBILCD_TRACE_H

#include <linux/device.h>
#include <linux/tracepoint.h>

#include "compat/kernel.h"
#include "frame/plan.h"

#undef TRACE_SYSTEM
#define TRACE_SYSTEM dbilcd

/* An update is about to be sent. The deadline is 0 if it is not timed against the scan. */
TRACE_EVENT(dbilcd_plan,
	    TP_PROTO(struct device *dev, const struct dbilcd_plan *plan, s64 deadline),
	    TP_ARGS(dev, plan, deadline),
	    TP_STRUCT__entry(__string(name, dev_name(dev))
			     __field(u32, windows)
			     __field(u32, shift)
			     __field(s64, deadline)),
	    TP_fast_assign(dbilcd_assign_str(name, dev_name(dev));
			   __entry->windows = plan->count;
			   __entry->shift = dbilcd_plan_scrolls(plan) ? plan->to.offset : 0;
			   __entry->deadline = deadline;),
	    TP_printk("%s windows=%u scroll=%u deadline=%lld", __get_str(name),
		      __entry->windows, __entry->shift, __entry->deadline));

TRACE_EVENT(dbilcd_window,
	    TP_PROTO(struct device *dev, const struct dbilcd_window *ram),
	    TP_ARGS(dev, ram),
	    TP_STRUCT__entry(__string(name, dev_name(dev))
			     __field(u16, x)
			     __field(u16, y)
			     __field(u16, width)
			     __field(u16, height)),
	    TP_fast_assign(dbilcd_assign_str(name, dev_name(dev));
			   __entry->x = ram->x1;
			   __entry->y = ram->y1;
			   __entry->width = ram->x2 - ram->x1;
			   __entry->height = ram->y2 - ram->y1;),
	    TP_printk("%s %ux%u+%u+%u", __get_str(name), __entry->width, __entry->height,
		      __entry->x, __entry->y));

TRACE_EVENT(dbilcd_sent,
	    TP_PROTO(struct device *dev, int error),
	    TP_ARGS(dev, error),
	    TP_STRUCT__entry(__string(name, dev_name(dev))
			     __field(int, error)),
	    TP_fast_assign(dbilcd_assign_str(name, dev_name(dev));
			   __entry->error = error;),
	    TP_printk("%s error=%d", __get_str(name), __entry->error));

TRACE_EVENT(dbilcd_settings,
	    TP_PROTO(struct device *dev, u64 changed),
	    TP_ARGS(dev, changed),
	    TP_STRUCT__entry(__string(name, dev_name(dev))
			     __field(u64, changed)),
	    TP_fast_assign(dbilcd_assign_str(name, dev_name(dev));
			   __entry->changed = changed;),
	    TP_printk("%s changed=%#llx", __get_str(name), __entry->changed));

#endif

#undef TRACE_INCLUDE_PATH
#define TRACE_INCLUDE_PATH flush
#undef TRACE_INCLUDE_FILE
#define TRACE_INCLUDE_FILE trace
#include <trace/define_trace.h>
