/* SPDX-License-Identifier: GPL-2.0 */
/*
 * What the guest's rig module and the host's emulator say to each other over
 * two FIFOs. Each request gets one reply. The guest's CPU stands still in
 * between, so the emulator takes no guest time. Both ends are little-endian.
 */
#ifndef RIG_PROTOCOL_H
#define RIG_PROTOCOL_H

#include <linux/types.h>

#define RIG_PINS		256
#define RIG_CHIP_SELECTS	32
#define RIG_MAX_PAYLOAD		(4 << 20)

/*
 * A reply's payload is written and read in pieces of this size. With the reply
 * before it, a piece is within PIPE_BUF and so arrives whole. Otherwise the number
 * of reads, and with it the guest's time, would depend on the host's scheduler.
 */
#define RIG_REPLY_PIECE		4000

/**
 * enum rig_op - what a request asks for
 * @RIG_HELLO: the reply's payload is a &struct rig_host_info
 * @RIG_GPIO_SET: drive pin arg[0] to level arg[1]
 * @RIG_GPIO_GET: the reply's status is the level of pin arg[0]
 * @RIG_GPIO_WATCH: report the edges arg[1] (RIG_EDGE_*, 0 for none) of pin arg[0]
 * @RIG_GPIO_POLL: the reply's payload is one byte for each pin that has had a
 *	watched edge since the last poll: the pin's number
 * @RIG_SPI_SELECT: assert (arg[1] = 1) or release chip select arg[0], with the
 *	clock in SPI mode arg[2], to which %RIG_SPI_3WIRE may be added
 * @RIG_SPI_TRANSFER: clock the payload out in words of arg[1] bits, asking for arg[0] Hz,
 *	laid out as in a struct spi_transfer, starting at the request's time. With
 *	arg[2] = 1 the reply's payload is what came back. Later requests can fall
 *	inside the transfer's wire time, and see only the words sent by then.
 * @RIG_COMMAND: the payload is an emu command line, each word ended by a NUL;
 *	the reply's payload is its output, or the reason for a negative status
 * @RIG_DPI_FRAME: the DPI host of the device on chip select arg[0] starts a
 *	frame's first active line at the request's time. The payload is a
 *	&struct rig_dpi_frame, followed by the pixels if they have changed. The
 *	first frame after %RIG_DPI_STOP, or ever, has pixels.
 * @RIG_DPI_STOP: the DPI host of the device on chip select arg[0] stops its clock
 * @RIG_SPI_MESSAGE: a message begins; the reply's payload is a &struct rig_spi_delays.
 *	Only a host with %RIG_HOST_UNEVEN needs to ask.
 * @RIG_CLOCK_HOLD: keep the SPI host's source clock at arg[0] Hz or more
 * @RIG_PWM_SET: pulse pin arg[0], which is high for arg[1] parts in %RIG_PWM_FULL
 */
enum rig_op {
	RIG_HELLO,
	RIG_GPIO_SET,
	RIG_GPIO_GET,
	RIG_GPIO_WATCH,
	RIG_GPIO_POLL,
	RIG_SPI_SELECT,
	RIG_SPI_TRANSFER,
	RIG_COMMAND,
	RIG_DPI_FRAME,
	RIG_DPI_STOP,
	RIG_SPI_MESSAGE,
	RIG_CLOCK_HOLD,
	RIG_PWM_SET,
};

#define RIG_PWM_FULL		1000000

#define RIG_SPI_3WIRE		0x10

#define RIG_EDGE_RISING		1
#define RIG_EDGE_FALLING	2

/**
 * struct rig_request - guest to host, followed by its payload
 * @op: an &enum rig_op
 * @len: payload bytes
 * @time: the guest's monotonic clock in ns
 * @arg: see &enum rig_op. For %RIG_COMMAND, arg[0] is 0, or on a repeat the
 *	status of the reply that asked for it.
 */
struct rig_request {
	__u32 op;
	__u32 len;
	__u64 time;
	__u32 arg[4];
};

/**
 * struct rig_spi_rates - the clock of a transfer
 * @wire_hz: what it really is
 * @reported_hz: what the host's driver believes
 */
struct rig_spi_rates {
	__u32 wire_hz;
	__u32 reported_hz;
};

/**
 * struct rig_spi_delays - bus time that one message takes on top of its bits
 * @before_ns: before the first
 * @after_ns: after the last
 */
struct rig_spi_delays {
	__u32 before_ns;
	__u32 after_ns;
};

/**
 * struct rig_reply - host to guest, followed by its payload
 * @status: a negative errno on failure. For %RIG_COMMAND a positive value is a
 *	ticket: the command needs guest time, so repeat it at @retry.
 * @len: payload bytes
 * @next_edge: when the next watched edge's interrupt is due, as things stand; 0 for never
 * @retry: see @status
 * @rates: for %RIG_SPI_TRANSFER
 */
struct rig_reply {
	__s32 status;
	__u32 len;
	__u64 next_edge;
	__u64 retry;
	struct rig_spi_rates rates;
};

#define RIG_HOST_3WIRE		1	/* it can listen on its data pin */
#define RIG_HOST_POLLED		2	/* the CPU spins while it sends */
#define RIG_HOST_UNEVEN		4	/* its messages' delays vary */

/**
 * struct rig_host_info - the SPI host that the hardware description asks for
 * @max_transfer: the longest transfer in bytes; 0 for no limit
 * @overhead_ns: bus time that each message takes on top of its bits, at least
 * @word_sizes: bit n - 1 is set if words of n bits work
 * @flags: RIG_HOST_*
 * @turbo_hz: the source clock of a busy board
 * @idle_hz: that of an idle one
 */
struct rig_host_info {
	__u32 max_transfer;
	__u32 overhead_ns;
	__u32 word_sizes;
	__u32 flags;
	__u32 turbo_hz;
	__u32 idle_hz;
};

#define RIG_DPI_HSYNC_HIGH	1
#define RIG_DPI_VSYNC_HIGH	2
#define RIG_DPI_DE_LOW		4
#define RIG_DPI_SAMPLE_FALLING	8	/* data is valid at the clock's falling edge */

/**
 * struct rig_dpi_frame - one frame on the DPI port: active lines, then a retrace
 * @clock_hz: the dot clock
 * @retrace: dot clocks from the end of this frame's last line to the start of
 *	the next frame's first. A steady host gives (@vfront + @vsync + @vback)
 *	whole lines; any difference from that falls into the front porch.
 * @hactive: pixels in a line
 * @hfront: horizontal front porch, in dot clocks
 * @hsync: length of HSYNC
 * @hback: horizontal back porch, after HSYNC
 * @vactive: active lines
 * @vfront: the mode's vertical front porch, in lines
 * @vsync: length of VSYNC
 * @vback: vertical back porch, after VSYNC
 * @flags: RIG_DPI_*
 * @bus_width: 16 or 18 data lines
 * @late_first: dot clocks that the first line's back porch takes from its front
 *	porch, so at most @hfront. Data enable is that late; HSYNC is not.
 * @late_before_last: the same for the last line but one
 * @late_last: the same for the last line
 * @reserved: 0
 *
 * Each pixel is a __u32 with the levels of the data lines: RGB565 in bits 15:0,
 * or RGB666 in bits 17:0, red highest. Rows run from top to bottom.
 *
 * The next request comes @vactive lines plus @retrace later, give or take the
 * guest's timer latency of some microseconds: @retrace is the exact figure.
 */
struct rig_dpi_frame {
	__u32 clock_hz;
	__u32 retrace;
	__u16 hactive;
	__u16 hfront;
	__u16 hsync;
	__u16 hback;
	__u16 vactive;
	__u16 vfront;
	__u16 vsync;
	__u16 vback;
	__u16 flags;
	__u16 bus_width;
	__u16 late_first;
	__u16 late_before_last;
	__u16 late_last;
	__u16 reserved;
};

#endif
