// SPDX-License-Identifier: GPL-2.0
/* TI ADS7846, and its copy the XPT2046. Control bytes must start on a byte of the transfer. */
#include "../bus/touch.h"
#include "chips.h"

#define START		BIT(7)
#define CHANNEL(byte)	((byte) >> 4 & 7)
#define EIGHT_BITS	BIT(3)
#define ADC_STAYS_ON	BIT(0)	/* which turns PENIRQ off */

enum channel { CHANNEL_Y = 1, CHANNEL_Z1 = 3, CHANNEL_Z2 = 4, CHANNEL_X = 5 };

/* Assumed: that of each plate, and that between them under the pen. */
#define PLATE_OHMS	400
#define CONTACT_OHMS	600

struct ads7846 {
	u16 answer;	/* the bits that are still to go out */
	bool pen_disabled;
};

/* For Z, the current runs from Y+ through the contact to X-, and each side of it is measured. */
static int convert(const struct touch *t, enum channel channel)
{
	int below = PLATE_OHMS * t->x / TOUCH_FULL_SCALE;
	int above = PLATE_OHMS - PLATE_OHMS * t->y / TOUCH_FULL_SCALE;
	int ohms = below + CONTACT_OHMS + above;

	if (!t->pressed)
		return channel == CHANNEL_Y || channel == CHANNEL_Z2 ? TOUCH_FULL_SCALE - 1 : 0;

	switch (channel) {
	case CHANNEL_X:
		return t->x;
	case CHANNEL_Y:
		return t->y;
	case CHANNEL_Z1:
		return TOUCH_FULL_SCALE * below / ohms;
	case CHANNEL_Z2:
		return TOUCH_FULL_SCALE * (below + CONTACT_OHMS) / ohms;
	default:
		return 0;
	}
}

static u8 exchange(struct device *dev, u8 mosi)
{
	struct ads7846 *chip = dev->touch.state;
	u16 answer = dev->touch.byte ? chip->answer : 0;

	chip->answer = answer << 8;
	if (mosi & START) {
		int value = convert(&dev->touch, CHANNEL(mosi));

		/* The top bit comes after one clock in which the chip is busy. */
		chip->answer = (mosi & EIGHT_BITS ? value & 0xff0 : value) << 3;
		chip->pen_disabled = mosi & ADC_STAYS_ON;
	}
	return answer >> 8;
}

static bool update(struct device *dev)
{
	const struct ads7846 *chip = dev->touch.state;

	return dev->touch.pressed && !chip->pen_disabled;
}

const struct chip chip_ads7846 = {
	.name = "ads7846",
	.options = OPTION_TOUCH,
	.exchange = touch_exchange,
	.touch = &(const struct touch_chip){
		.state_size = sizeof(struct ads7846),
		.max_hz = 2500000,
		.exchange = exchange,
		.update = update,
	},
};
