// SPDX-License-Identifier: GPL-2.0
/* What a device writes to the logs. */
#include <stdarg.h>
#include <string.h>

#include "report.h"

#define STAMP	"%llu.%06llu cs%d "

/**
 * log_bus() - add a line to bus.log, if that is being written
 * @dev: the device
 * @time: the guest's time, in ns
 * @fmt: printf format
 * @...: its arguments
 */
void log_bus(struct device *dev, u64 time, const char *fmt, ...)
{
	FILE *bus = dev->log->bus;
	va_list args;

	if (!bus)
		return;
	fprintf(bus, STAMP, time / SEC, time % SEC / USEC, dev->spec.cs);
	va_start(args, fmt);
	vfprintf(bus, fmt, args);
	va_end(args);
	fputc('\n', bus);
}

/**
 * violation() - count and explain a breach of the chip's rules
 * @dev: the device
 * @fmt: printf format
 * @...: its arguments
 */
void violation(struct device *dev, const char *fmt, ...)
{
	char why[160], line[sizeof(dev->violations[0])];
	struct log *log = dev->log;
	va_list args;

	va_start(args, fmt);
	vsnprintf(why, sizeof(why), fmt, args);
	va_end(args);

	if (dev->silent_reset) {
		log_bus(dev, dev->now, "excused by the fault: %s", why);
		return;
	}
	log_bus(dev, dev->now, "VIOLATION: %s", why);

	snprintf(line, sizeof(line), STAMP "%s: %s", dev->now / SEC, dev->now % SEC / USEC,
		 dev->spec.cs, dev->spec.chip->name, why);
	if (dev->count[VIOLATIONS] < VIOLATIONS_KEPT)
		memcpy(dev->violations[dev->count[VIOLATIONS]], line, sizeof(line));
	dev->count[VIOLATIONS]++;

	if (!log->violations || log->logged > VIOLATIONS_LOGGED)
		return;
	fprintf(log->violations, "%s\n",
		log->logged++ < VIOLATIONS_LOGGED ? line : "further violations are only counted");
	fflush(log->violations);
}

/**
 * defer_violation() - note a fault of this frame, which counts only if it lasts
 * @deferred: the fault that is being followed
 * @fmt: printf format
 * @...: its arguments
 *
 * Return: false.
 */
bool defer_violation(struct deferred *deferred, const char *fmt, ...)
{
	va_list args;

	va_start(args, fmt);
	vsnprintf(deferred->why, sizeof(deferred->why), fmt, args);
	va_end(args);
	return false;
}

/**
 * deferred_end_frame() - count one violation if a fault has lasted for two frames
 * @dev: the device
 * @deferred: the fault that is being followed
 */
void deferred_end_frame(struct device *dev, struct deferred *deferred)
{
	bool lasting = *deferred->why && !strcmp(deferred->why, deferred->earlier);

	if (lasting && !deferred->reported)
		violation(dev, "%s", deferred->why);
	deferred->reported = lasting;
	memcpy(deferred->earlier, deferred->why, sizeof(deferred->why));
	*deferred->why = '\0';
}
