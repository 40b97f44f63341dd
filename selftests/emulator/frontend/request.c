// SPDX-License-Identifier: GPL-2.0
/*
 * Serves the rig's requests. Nothing runs in between: each request first
 * catches up with its own time, taking bytes and scan lines in their order.
 */
#include <errno.h>
#include <stdlib.h>

#include "../bus/dpi.h"
#include "../bus/pins.h"
#include "../dcs/dcs.h"
#include "../device/report.h"
#include "../scan/scan.h"
#include "command.h"
#include "request.h"

#define IFMODE		0xb0
#define IFMODE_SDA_EN	BIT(7)

/* A word is taken at its last rising edge, half a clock before its end. */
static u64 word_time(const struct board *board, u32 index)
{
	const struct transfer *t = &board->wire;

	return t->start + (2ULL * t->bits * (index + 1) - 1) * (SEC / 2) / t->hz;
}

static bool answers_on_sda(const struct device *dev)
{
	if (dev->spec.chip->sda_by_register)
		return dev->dcs->reg[IFMODE][0] & IFMODE_SDA_EN;
	return dev->spec.miso == MISO_SDA || dev->spec.chip->sda_only;
}

static bool answers_on_sdo(const struct device *dev)
{
	const struct chip *chip = dev->spec.chip;

	return !answers_on_sda(dev) && (!chip->drives_sdo || chip->drives_sdo(dev));
}

/* What the host gets of the bits that a chip drives. A pin that nobody drives is low. */
static u8 sample_miso(const struct board *board, struct device *dev, u8 driven)
{
	enum miso miso = dev->miso_fault ?: dev->spec.miso;

	if (board->host.three_wire && !dev->miso_fault)
		return answers_on_sda(dev) ? driven : 0;
	if (miso == MISO_NOISE)
		return next_noise(&dev->miso_seed) >> 24;
	if (miso == MISO_WIRED)
		return answers_on_sdo(dev) ? driven : 0;
	return miso == MISO_HIGH ? 0xff : 0;
}

/* Sends the words that are due by @time. What comes back takes their place. */
static void send_words(struct board *board, u64 time)
{
	struct device *selected[RIG_CHIP_SELECTS];
	int count = 0;

	for (int i = 0; i < board->count; i++)
		if (board->devices[i]->selected)
			selected[count++] = board->devices[i];

	for (; board->wire.sent < board->wire.len; board->wire.sent++) {
		u64 due = word_time(board, board->wire.sent);
		u16 *word = &board->wire.words[board->wire.sent];
		int bits = board->wire.bits;
		u8 miso = 0;

		if (due > time)
			break;
		board->now = due;
		for (int i = 0; i < count; i++) {
			struct device *dev = selected[i];

			device_advance(dev, due);
			dev->wire.uncounted += bits;
			dev->count[BYTES] += dev->wire.uncounted / 8;
			dev->wire.uncounted %= 8;
			miso |= sample_miso(board, dev, dev->spec.chip->exchange(dev, *word, bits));
		}
		*word = miso;
	}
}

static void advance(struct board *board, u64 time)
{
	send_words(board, time);
	board->now = MAX(board->now, time);
	for (int i = 0; i < board->count; i++)
		device_advance(board->devices[i], board->now);
}

static void finish_transfer(struct board *board)
{
	if (board->wire.sent < board->wire.len)
		advance(board, word_time(board, board->wire.len - 1));
}

static bool host_can_send(const struct spi_host *host, u32 len, u32 bits)
{
	if (bits == 8)
		return true;
	return len % 2 == 0 && (bits == 9 || bits == 16) && host->info.word_sizes & BIT(bits - 1);
}

static bool transfer_fails(struct device *dev, const struct transfer *t)
{
	if (dev->fail_all || (dev->fail_countdown && !--dev->fail_countdown))
		return true;
	if (!dev->fail_pixels || (dev->spec.chip->decoder && !wire_carries_pixels(dev, t)))
		return false;
	dev->fail_pixels = false;
	return true;
}

/* Returns 0, or the errno with which the host fails a transfer to @dev. */
static int begin_transfer(struct board *board, struct device *dev, u32 len, u32 bits)
{
	u32 limit = board->host.info.max_transfer;

	if (limit && len > limit) {
		violation(dev, "a transfer of %u bytes; the host's limit is %u", len, limit);
		return -EMSGSIZE;
	}
	if (!host_can_send(&board->host, len, bits)) {
		violation(dev, "the host cannot send %u bytes as %u-bit words", len, bits);
		return -EINVAL;
	}
	if (transfer_fails(dev, &board->wire)) {
		log_bus(dev, dev->now, "fault: a transfer of %u bytes fails", len);
		dev->count[FAILED_TRANSFERS]++;
		dev->lost_bytes = true;
		return -EIO;
	}
	if (!dev->spec.chip->decoder)
		log_bus(dev, dev->now, "%u bytes", len);
	dev->hz = board->wire.hz;
	dev->violation_reported = false;
	return 0;
}

static int transfer(struct board *board, const struct rig_request *request, const u8 *payload,
		    struct rig_spi_rates *rates, FILE *out)
{
	u32 hz = request->arg[0], bits = request->arg[1], len = request->len;
	/* Words of over 8 bits are little-endian in memory, and go out top bit first. */
	u32 swap = bits == 16 && len % 2 == 0;
	struct transfer *t = &board->wire;

	if (!hz)
		return -EINVAL;
	*rates = spi_host_rates(&board->host, hz);
	finish_transfer(board);
	free(t->words);
	*t = (struct transfer){
		.words = zalloc(len * sizeof(*t->words)),
		.len = bits == 9 ? len / 2 : len,
		.bits = bits == 9 ? 9 : 8,
		.hz = rates->wire_hz,
		.start = board->now,
	};
	for (u32 i = 0; i < t->len; i++)
		t->words[i] = bits == 9 ? (payload[2 * i + 1] & 1) << 8 | payload[2 * i] :
					  payload[i ^ swap];

	for (int i = 0; i < board->count; i++) {
		struct device *dev = board->devices[i];
		int ret = dev->selected ? begin_transfer(board, dev, len, bits) : 0;

		if (ret) {
			t->len = 0;
			return ret;
		}
	}

	board->host.traffic += t->len * t->bits * SEC / t->hz;

	/* The reply carries the data, so a read completes now, ahead of the guest's time. */
	if (request->arg[2]) {
		finish_transfer(board);
		for (u32 i = 0; i < len; i++)
			fputc(bits != 9 ? t->words[i ^ swap] : i % 2 ? 0 : t->words[i / 2], out);
	}
	return 0;
}

static void count_stall(struct board *board)
{
	for (int i = 0; i < board->count; i++)
		board->devices[i]->count[STALLS]++;
}

static int begin_message(struct board *board, FILE *out)
{
	struct rig_spi_delays delays = { .after_ns = spi_host_overhead(&board->host) };
	struct device *watched = NULL;
	enum stall_place place;
	u32 stall;

	for (int i = 0; i < board->count; i++)
		if (board->devices[i]->te_watch)
			watched = board->devices[i];

	board->host.traffic += delays.after_ns;
	stall = spi_host_stall(&board->host, watched, &place);
	if (stall && place == STALL_INTERRUPT) {
		watched->te_stall = stall;
	} else if (stall) {
		*(place == STALL_BEFORE_BITS ? &delays.before_ns : &delays.after_ns) += stall;
		count_stall(board);
	}
	fwrite(&delays, sizeof(delays), 1, out);
	return 0;
}

static int hold_clock(struct spi_host *host, u32 hz)
{
	if (hz > host->info.turbo_hz)
		return -EINVAL;
	host->min_hz = hz;
	return 0;
}

static int select_chip(struct board *board, const u32 *arg)
{
	if (arg[0] >= RIG_CHIP_SELECTS)
		return -EINVAL;
	for (int i = 0; i < board->count; i++) {
		struct device *dev = board->devices[i];

		if (dev->spec.no_cs)
			dev->spi_mode = arg[2] & 3;
		if (dev->spec.no_cs || dev->spec.cs != (int)arg[0])
			continue;
		if (dev->selected != !!arg[1])
			finish_transfer(board);
		device_select(dev, arg[1], arg[2]);
	}
	board->host.three_wire = arg[2] & RIG_SPI_3WIRE;
	return 0;
}

static int gpio(struct board *board, u32 op, u32 pin, u32 value)
{
	if (pin >= RIG_PINS)
		return -EINVAL;
	if (op == RIG_GPIO_SET)
		board->pins[pin] = value;

	for (int i = 0; i < board->count; i++) {
		struct device *dev = board->devices[i];

		if (op == RIG_GPIO_SET) {
			device_set_pin(dev, pin, value);
		} else if (dev->spec.te == (int)pin) {
			if (op == RIG_GPIO_GET)
				return dev->scan.te;
			dev->te_watch = value;
			if (!value)
				dev->te_pending = 0;
		} else if (dev->spec.pen == (int)pin) {
			if (op == RIG_GPIO_GET)
				return !dev->touch.low;
			dev->touch.watch = value;
			if (!value)
				dev->touch.pending = false;
		}
	}
	return op == RIG_GPIO_GET && board->pins[pin];
}

static int pwm(struct board *board, u32 pin, u32 duty)
{
	if (pin >= RIG_PINS || duty > RIG_PWM_FULL)
		return -EINVAL;
	for (int i = 0; i < board->count; i++)
		device_set_duty(board->devices[i], pin, duty);
	return 0;
}

static u64 interrupt_time(const struct device *dev)
{
	u64 edge = dev->te_pending ?: scan_next_te_edge(dev, dev->te_watch);

	return edge == NEVER ? NEVER : edge + dev->te_latency + dev->te_stall;
}

static int poll_edges(struct board *board, FILE *out)
{
	for (int i = 0; i < board->count; i++) {
		struct device *dev = board->devices[i];

		if (dev->touch.pending)
			fputc(dev->spec.pen, out);
		dev->touch.pending = false;

		if (!dev->te_pending || interrupt_time(dev) > board->now)
			continue;
		if (dev->te_stall)
			count_stall(board);
		dev->te_stall = 0;
		dev->te_latency = spi_host_irq_latency(&board->host);
		dev->te_pending = 0;
		dev->count[TE_INTERRUPTS]++;
		fputc(dev->spec.te, out);
	}
	return 0;
}

static u64 next_edge(const struct board *board)
{
	u64 next = NEVER;

	for (int i = 0; i < board->count; i++) {
		const struct device *dev = board->devices[i];
		u64 due = interrupt_time(dev);

		if (dev->touch.watch)
			due = dev->touch.pending ? board->now : dev->touch.due;
		next = MIN(next, due);
	}
	return next == NEVER ? 0 : next;
}

static int dpi_request(struct board *board, const struct rig_request *request, const u8 *payload)
{
	for (int i = 0; i < board->count; i++) {
		struct device *dev = board->devices[i];

		if (!dev->spec.dpi || dev->spec.cs != (int)request->arg[0])
			continue;
		if (request->op == RIG_DPI_FRAME)
			return dpi_frame(dev, payload, request->len);
		dpi_stop(dev);
	}
	return 0;
}

/**
 * request_serve() - serve one request of the rig
 * @board: the board
 * @request: the request
 * @payload: the request's payload
 * @reply: gets all of the reply but its length
 * @out: gets the reply's payload
 */
void request_serve(struct board *board, const struct rig_request *request, const u8 *payload,
		   struct rig_reply *reply, FILE *out)
{
	*reply = (struct rig_reply){};
	advance(board, request->time);

	switch (request->op) {
	case RIG_HELLO:
		fwrite(&board->host.info, sizeof(board->host.info), 1, out);
		break;
	case RIG_GPIO_SET:
	case RIG_GPIO_GET:
	case RIG_GPIO_WATCH:
		reply->status = gpio(board, request->op, request->arg[0], request->arg[1]);
		break;
	case RIG_PWM_SET:
		reply->status = pwm(board, request->arg[0], request->arg[1]);
		break;
	case RIG_GPIO_POLL:
		reply->status = poll_edges(board, out);
		break;
	case RIG_SPI_SELECT:
		reply->status = select_chip(board, request->arg);
		break;
	case RIG_SPI_TRANSFER:
		reply->status = transfer(board, request, payload, &reply->rates, out);
		break;
	case RIG_SPI_MESSAGE:
		reply->status = begin_message(board, out);
		break;
	case RIG_CLOCK_HOLD:
		reply->status = hold_clock(&board->host, request->arg[0]);
		break;
	case RIG_COMMAND:
		reply->status = command_run(board, (const char *)payload, request->len,
					    request->arg[0], &reply->retry, out);
		break;
	case RIG_DPI_FRAME:
	case RIG_DPI_STOP:
		reply->status = dpi_request(board, request, payload);
		break;
	default:
		reply->status = -EOPNOTSUPP;
	}
	reply->next_edge = next_edge(board);
}
