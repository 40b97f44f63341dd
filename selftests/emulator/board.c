// SPDX-License-Identifier: GPL-2.0
/*
 * Serves the rig's requests. Nothing runs in between: each request first
 * catches up with its own time, taking bytes and scan lines in their order.
 */
#include <errno.h>
#include <stdlib.h>

#include "board.h"

#define DEFAULT_OVERHEAD_US	10

struct board *board_create(void)
{
	struct board *board = zalloc(sizeof(*board));

	board->host = (struct host_spec){ 0, 1, 1, DEFAULT_OVERHEAD_US };
	return board;
}

void board_destroy(struct board *board)
{
	for (int i = 0; i < board->count; i++)
		device_destroy(board->devices[i]);
	log_close(&board->log);
	free(board->wire.words);
	free(board);
}

int board_add(struct board *board, const char *text, FILE *err)
{
	struct spec spec;
	int ret = spec_parse(&spec, text, err);

	/* Chip selects differ, which also bounds the number of devices. */
	for (int i = 0; !ret && i < board->count; i++)
		ret = spec_check_pair(&board->devices[i]->spec, &spec, err);
	if (ret)
		return ret;

	if (spec.host.max_transfer != UNSET)
		board->host.max_transfer = spec.host.max_transfer;
	if (spec.host.word16 != UNSET)
		board->host.word16 = spec.host.word16;
	if (spec.host.word9 != UNSET)
		board->host.word9 = spec.host.word9;
	if (spec.host.overhead_us != UNSET)
		board->host.overhead_us = spec.host.overhead_us;
	/* Modules pull RESX up. */
	if (spec.reset != UNSET)
		board->pins[spec.reset] = true;
	board->devices[board->count++] = device_create(&spec, &board->log);
	return 0;
}

/* A word is taken at its last rising edge, half a clock before its end. */
static u64 word_time(const struct board *board, u32 index)
{
	const struct transfer *t = &board->wire;

	return t->start + (2ULL * t->bits * (index + 1) - 1) * (SEC / 2) / t->hz;
}

static u8 miso_level(struct device *dev, u8 driven)
{
	enum miso miso = dev->miso_fault ?: dev->spec.miso;

	if (miso == MISO_NOISE)
		return next_noise(&dev->miso_seed) >> 24;
	return miso == MISO_WIRED ? driven : miso == MISO_HIGH ? 0xff : 0;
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
			miso |= miso_level(dev, dev->spec.chip->exchange(dev, *word, bits));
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

static bool host_can_send(const struct host_spec *host, u32 len, u32 bits)
{
	if (bits == 8)
		return true;
	return len % 2 == 0 && ((bits == 16 && host->word16) || (bits == 9 && host->word9));
}

static bool fault_strikes(struct device *dev, const struct transfer *t)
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
	u32 limit = board->host.max_transfer;

	if (limit && len > limit) {
		violation(dev, "a transfer of %u bytes; the host's limit is %u", len, limit);
		return -EMSGSIZE;
	}
	if (!host_can_send(&board->host, len, bits)) {
		violation(dev, "the host cannot send %u bytes as %u-bit words", len, bits);
		return -EINVAL;
	}
	if (fault_strikes(dev, &board->wire)) {
		log_bus(dev, dev->now, "fault: a transfer of %u bytes fails", len);
		dev->count[FAILED_TRANSFERS]++;
		dev->lost_bytes = true;
		return -EIO;
	}
	if (!dev->spec.chip->decoder)
		log_bus(dev, dev->now, "%u bytes", len);
	dev->hz = board->wire.hz;
	dev->complained = false;
	return 0;
}

static int transfer(struct board *board, const struct rig_request *request, const u8 *payload,
		    FILE *out)
{
	u32 hz = request->arg[0], bits = request->arg[1], len = request->len;
	/* Words of over 8 bits are little-endian in memory, and go out top bit first. */
	u32 swap = bits == 16 && len % 2 == 0;
	struct transfer *t = &board->wire;

	if (!hz)
		return -EINVAL;
	finish_transfer(board);
	free(t->words);
	*t = (struct transfer){
		.words = zalloc(len * sizeof(*t->words)),
		.len = bits == 9 ? len / 2 : len,
		.bits = bits == 9 ? 9 : 8,
		.hz = hz,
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

	/* The answer goes into this very reply, so a read runs ahead of the guest. */
	if (request->arg[2]) {
		finish_transfer(board);
		for (u32 i = 0; i < len; i++)
			fputc(bits != 9 ? t->words[i ^ swap] : i % 2 ? 0 : t->words[i / 2], out);
	}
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
		}
	}
	return op == RIG_GPIO_GET && board->pins[pin];
}

static int poll_edges(struct board *board, FILE *out)
{
	for (int i = 0; i < board->count; i++) {
		struct device *dev = board->devices[i];

		if (!dev->te_pending)
			continue;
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
		u64 edge = dev->te_pending ?: scan_next_te_edge(dev, dev->te_watch);

		next = MIN(next, edge);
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

static int hello(const struct board *board, FILE *out)
{
	const struct rig_host_info info = {
		.max_transfer = board->host.max_transfer,
		.overhead_ns = board->host.overhead_us * USEC,
		.word_sizes = BIT(7) | (board->host.word9 ? BIT(8) : 0) |
			      (board->host.word16 ? BIT(15) : 0),
	};

	fwrite(&info, sizeof(info), 1, out);
	return 0;
}

void board_request(struct board *board, const struct rig_request *request, const u8 *payload,
		   struct rig_reply *reply, FILE *out)
{
	*reply = (struct rig_reply){};
	advance(board, request->time);

	switch (request->op) {
	case RIG_HELLO:
		reply->status = hello(board, out);
		break;
	case RIG_GPIO_SET:
	case RIG_GPIO_GET:
	case RIG_GPIO_WATCH:
		reply->status = gpio(board, request->op, request->arg[0], request->arg[1]);
		break;
	case RIG_GPIO_POLL:
		reply->status = poll_edges(board, out);
		break;
	case RIG_SPI_SELECT:
		reply->status = select_chip(board, request->arg);
		break;
	case RIG_SPI_TRANSFER:
		reply->status = transfer(board, request, payload, out);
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
