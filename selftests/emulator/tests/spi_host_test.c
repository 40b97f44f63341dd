// SPDX-License-Identifier: GPL-2.0
/* The SPI hosts: dividers, the source clock, delays, and reads over the data pin. */
#include <errno.h>
#include <kselftest_harness.h>

#include "host.h"

#define MHZ	1000000

static struct rig_spi_rates rates(u32 hz)
{
	request(RIG_SPI_TRANSFER, hz, 8, 0, "", 1);
	return host.reply.rates;
}

static struct rig_host_info hello(const char *spec)
{
	struct rig_host_info info;

	plug(spec);
	request(RIG_HELLO, 0, 0, 0, NULL, 0);
	memcpy(&info, host.answer, sizeof(info));
	return info;
}

static int hold(u32 hz)
{
	return request(RIG_CLOCK_HOLD, hz, 0, 0, NULL, 0);
}

/* A message with 10 ms of bits, for nobody. */
static struct rig_spi_delays message(void)
{
	struct rig_spi_delays delays;

	request(RIG_SPI_MESSAGE, 0, 0, 0, NULL, 0);
	memcpy(&delays, host.answer, sizeof(delays));
	request(RIG_SPI_TRANSFER, 10000, 8, 0, "twelve bytes", 12);
	wait_us(10000);
	return delays;
}

/* Takes the next TE interrupt, and returns how long after its edge it came. */
static u64 te_latency(void)
{
	request(RIG_GPIO_WATCH, PIN_TE, 0, 0, NULL, 0);
	request(RIG_GPIO_WATCH, PIN_TE, RIG_EDGE_RISING, 0, NULL, 0);
	host.now = host.reply.next_edge - 1;
	request(RIG_GPIO_POLL, 0, 0, 0, NULL, 0);
	if (host.answer_len)
		return NEVER;
	host.now++;
	request(RIG_GPIO_POLL, 0, 0, 0, NULL, 0);
	return host.answer_len ? host.now - counter("last_te_ns") : NEVER;
}

TEST(dividers_are_even_and_never_exceed_the_request)
{
	static const struct {
		const char *spec;
		u32 asked, got;
	} cases[] = {
		{ ST7789V, 32 * MHZ, 32 * MHZ },
		{ ST7789V ",host=polled", 7 * MHZ, 7 * MHZ },
		{ ST7789V ",host=pi3", 32 * MHZ, 28571428 },
		{ ST7789V ",host=pi3", 40 * MHZ, 40 * MHZ },
		{ ST7789V ",host=pi3", 40 * MHZ - 1, 33333333 },
		{ ST7789V ",host=pi4", 32 * MHZ, 31250000 },
		{ ST7789V ",host=pi4", 40 * MHZ, 35714285 },
		{ ST7789V ",host=pi5", 32 * MHZ, 25 * MHZ },
		{ ST7789V ",host=pi5", 40 * MHZ, 33333333 },
		{ ST7789V ",host=pi5", 4000U * MHZ, 100 * MHZ },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		plug(cases[i].spec);
		EXPECT_EQ(cases[i].got, rates(cases[i].asked).wire_hz);
		EXPECT_EQ(cases[i].got, rates(cases[i].asked).reported_hz);
	}
}

TEST(each_host_has_its_limits)
{
	EXPECT_EQ(65532, hello(ST7789V ",host=pi3").max_transfer);
	EXPECT_EQ(BIT(7), hello(ST7789V ",host=pi4").word_sizes);
	EXPECT_EQ(-EINVAL, spi(true, "ab", 2, 16));
	EXPECT_EQ(64, hello(ST7789V ",max-transfer=64,host=pi4").max_transfer);
	EXPECT_EQ(RIG_HOST_3WIRE, hello(ST7789V).flags);
	EXPECT_EQ(RIG_HOST_3WIRE | RIG_HOST_UNEVEN, hello(ST7789V ",host=pi4").flags);
	EXPECT_EQ(RIG_HOST_UNEVEN, hello(ST7789V ",host=pi5").flags);
	EXPECT_EQ(RIG_HOST_3WIRE | RIG_HOST_POLLED, hello(ST7789V ",host=polled").flags);
}

TEST(bad_hosts_are_refused)
{
	EXPECT_SAYS(plug(ST7789V ",host=pi2"), "expected ideal, pi3, pi4, pi5 or polled");
	EXPECT_SAYS(plug(ST7789V ",core=fast"), "expected turbo or idle");
	plug(ST7789V ",host=pi4");
	EXPECT_SAYS(plug_another("chip=touch,cs=1,host=pi3"), "host is both pi4 and pi3");
	EXPECT_SAYS(emu("core fast"), "expected turbo or idle");
}

TEST(an_idle_source_slows_the_wire_unannounced)
{
	static const u8 pixels[1250];

	light(ST7789V ",host=pi4,core=idle");
	EXPECT_EQ(31250000, rates(32 * MHZ).reported_hz);
	EXPECT_STAT(200 * MHZ, "source_hz");

	/* 10,000 bits take 800 us at 12.5 MHz. */
	wait_us(10);
	dcs("2c");
	pin(PIN_DC, true);
	request(RIG_SPI_SELECT, 0, true, 0, NULL, 0);
	request(RIG_SPI_TRANSFER, 32 * MHZ, 8, 0, pixels, sizeof(pixels));
	wait_us(400);
	EXPECT_STAT(625, "pixel_bytes");

	emu("core turbo");
	EXPECT_EQ(31250000, rates(32 * MHZ).wire_hz);
	plug(ST7789V ",host=pi3");
	emu("core idle");
	EXPECT_EQ(25 * MHZ, rates(40 * MHZ).wire_hz);
	plug(ST7789V ",host=pi5,core=idle");
	EXPECT_EQ(25 * MHZ, rates(32 * MHZ).wire_hz);
}

TEST(a_held_rate_overrides_idle)
{
	plug(ST7789V ",host=pi4,core=idle");
	EXPECT_EQ(0, hold(400 * MHZ));
	EXPECT_EQ(-EINVAL, hold(500 * MHZ + 1));
	EXPECT_STAT(400 * MHZ, "held_hz");
	EXPECT_STAT(400 * MHZ, "source_hz");
	EXPECT_EQ(25 * MHZ, rates(32 * MHZ).wire_hz);

	hold(200 * MHZ);
	EXPECT_STAT(0, "held_hz");
	EXPECT_EQ(12500000, rates(32 * MHZ).wire_hz);
}

TEST(jitter_fills_its_bounds)
{
	u64 least = NEVER, most = 0, soonest = NEVER, latest = 0;

	light(ST7789V ",host=pi4");
	for (int i = 0; i < 200; i++) {
		struct rig_spi_delays delays = message();
		u64 latency = te_latency();

		EXPECT_EQ(0, delays.before_ns);
		least = MIN(least, delays.after_ns);
		most = MAX(most, delays.after_ns);
		soonest = MIN(soonest, latency);
		latest = MAX(latest, latency);
	}
	EXPECT_TRUE(least >= 10 * USEC && least < 15 * USEC);
	EXPECT_TRUE(most > 55 * USEC && most <= 60 * USEC);
	EXPECT_LT(soonest, 5 * USEC);
	EXPECT_TRUE(latest > 45 * USEC && latest <= 50 * USEC);
	EXPECT_STAT(0, "stalls");

	light(ST7789V);
	for (int i = 0; i < 5; i++) {
		EXPECT_EQ(10 * USEC, message().after_ns);
		EXPECT_EQ(0, te_latency());
	}
}

TEST(stalls_hit_messages_and_interrupts_once_a_second)
{
	int hits[3] = {}, total;

	light(ST7789V ",host=pi4,stalls=1");
	for (int i = 0; i < 2000; i++) {
		struct rig_spi_delays delays = message();
		u64 latency = te_latency();

		ASSERT_LE(delays.before_ns + delays.after_ns + latency, 3 * MSEC + 110 * USEC);
		hits[0] += delays.before_ns > 0;
		hits[1] += delays.after_ns > 60 * USEC;
		hits[2] += latency > 50 * USEC;
	}
	total = hits[0] + hits[1] + hits[2];
	EXPECT_TRUE(hits[0] && hits[1] && hits[2]);
	EXPECT_TRUE(total >= 15 && total <= 25);
	EXPECT_STAT(total, "stalls");
	emu("clear");
	EXPECT_STAT(0, "stalls");
}

static u8 power_mode(bool three_wire)
{
	host.spi_mode = three_wire ? RIG_SPI_3WIRE : 0;
	return read_bytes(0x0a, 1);
}

TEST(only_a_three_wire_host_hears_sda)
{
	plug(ST7789V ",miso=sda");
	EXPECT_EQ(0x08, power_mode(true));
	EXPECT_EQ(0, power_mode(false));
	emu("fault miso-stuck");
	EXPECT_EQ(0xff, power_mode(true));

	plug(ST7789V);
	EXPECT_EQ(0, power_mode(true));
	EXPECT_EQ(0x08, power_mode(false));
}

TEST(some_chips_move_to_sda_by_register)
{
	static const char *const cases[][2] = {
		{ CHIP("st7796s") ",miso=sda", "f0 c3; f0 96; b0 80" },
		{ CHIP("ili9488") ",miso=sda", "b0 80" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		plug(cases[i][0]);
		EXPECT_EQ(0, power_mode(true));
		dcs(cases[i][1]);
		EXPECT_EQ(0x08, power_mode(true));
		EXPECT_EQ(0, power_mode(false));
		pulse_reset(20);
		wait_us(120000);
		EXPECT_EQ(0, power_mode(true));
		EXPECT_STREQ("", emu("violations"));
	}

	plug(CHIP("ili9488"));
	EXPECT_EQ(0x08, power_mode(false));
	dcs("b0 80");
	EXPECT_EQ(0, power_mode(false));
}

TEST_HARNESS_MAIN
