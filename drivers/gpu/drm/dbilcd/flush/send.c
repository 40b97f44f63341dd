// SPDX-License-Identifier: GPL-2.0
/* Putting one window on the wire. */

#include "flush.h"
#include "schedule.h"
#include "trace.h"

static int dbilcd_send_pixels(struct dbilcd *lcd, const struct dbilcd_frame *frame,
			      const struct dbilcd_window *window)
{
	struct dbilcd_bus *bus = &lcd->bus;
	unsigned int bits = dbilcd_wire_bits(frame->format);
	unsigned int most = dbilcd_window_chunk(frame, window, &bus->cost) * 8 / bits;
	unsigned int total = dbilcd_window_area(window), first, messages = 0;
	bool direct = dbilcd_window_direct(frame, window);
	s64 start = ktime_get_ns();
	int ret;

	for (first = 0; first < total; first += most, messages++) {
		unsigned int count = min(total - first, most);
		size_t len = count * bits / 8;
		u8 *data;

		/* While this chunk is gathered, the last one is on the wire. */
		if (direct) {
			data = dbilcd_frame_at(frame, first, window->y1);
		} else {
			data = lcd->chunks[messages % 2];
			len = dbilcd_pack(data, frame, window, first, count);
		}

		ret = dbilcd_bus_pixels(bus, data, len, first + count < total);
		if (ret)
			return ret;
	}

	dbilcd_cost_stream(&bus->cost, total * bits / 8, messages, ktime_get_ns() - start);

	return 0;
}

/**
 * dbilcd_send_window() - write a window of a frame into the chip's RAM
 * @lcd: the controller, with &dbilcd.io_lock held
 * @frame: the frame, in DMA-safe memory
 * @window: the part to send
 * @x: the RAM column for its first pixel
 * @y: the RAM row for it
 *
 * Return: 0 or a negative errno.
 */
int dbilcd_send_window(struct dbilcd *lcd, const struct dbilcd_frame *frame,
		       const struct dbilcd_window *window, unsigned int x, unsigned int y)
{
	const struct dbilcd_protocol *protocol = lcd->chip->protocol;
	struct dbilcd_window ram = { x, y, x + window->x2 - window->x1,
				     y + window->y2 - window->y1 };
	int ret;

	if (lcd->format != frame->format) {
		ret = protocol->set_format(lcd, frame->format);
		if (ret)
			return ret;
		lcd->format = frame->format;
	}

	trace_dbilcd_window(lcd->dev, &ram);
	ret = protocol->begin_write(lcd, &ram);
	if (ret)
		return ret;

	lcd->window = ram;
	lcd->counters.windows++;

	return dbilcd_send_pixels(lcd, frame, window);
}
