/* SPDX-License-Identifier: GPL-2.0 */
#if !defined(DBILCD_KMS_TRACE_H) || defined(TRACE_HEADER_MULTI_READ)
#define DBILCD_KMS_TRACE_H

#include <linux/tracepoint.h>

#undef TRACE_SYSTEM
#define TRACE_SYSTEM dbilcd

/* One copy out of an imported buffer. The offset counts from the first pixel that is shown. */
TRACE_EVENT(dbilcd_read,
	    TP_PROTO(size_t offset, size_t bytes),
	    TP_ARGS(offset, bytes),
	    TP_STRUCT__entry(__field(size_t, offset)
			     __field(size_t, bytes)),
	    TP_fast_assign(__entry->offset = offset;
			   __entry->bytes = bytes;),
	    TP_printk("offset=%zu size=%zu", __entry->offset, __entry->bytes));

#endif

#undef TRACE_INCLUDE_PATH
#define TRACE_INCLUDE_PATH kms
#undef TRACE_INCLUDE_FILE
#define TRACE_INCLUDE_FILE trace
#include <trace/define_trace.h>
