// SPDX-License-Identifier: GPL-2.0
/*
 * ST STMPE610, wired as on the PiTFT: GPIO 2 can hold the backlight off. No datasheet was at
 * hand, so this has only what Linux's drivers use, and a FIFO of one sample.
 */
#include <string.h>

#include "../bus/pins.h"
#include "../bus/touch.h"
#include "chips.h"

#define READ			BIT(7)

#define CHIP_ID			0x00
#define SYS_CTRL1		0x03
#define SYS_CTRL1_RESET		BIT(1)
#define SYS_CTRL2		0x04
#define SYS_CTRL2_ADC_OFF	BIT(0)
#define SYS_CTRL2_TSC_OFF	BIT(1)
#define SYS_CTRL2_GPIO_OFF	BIT(2)
#define INT_CTRL		0x09
#define INT_CTRL_ENABLE		BIT(0)
#define INT_CTRL_HIGH		BIT(2)
#define INT_EN			0x0a
#define INT_STA			0x0b
#define INT_FIFO_TH		BIT(1)
#define GPIO_SET		0x10
#define GPIO_CLEAR		0x11
#define GPIO_STATE		0x12
#define GPIO_DIR		0x13
#define GPIO_AF			0x17
#define GPIO_BACKLIGHT		BIT(2)
#define TSC_CTRL		0x40
#define TSC_CTRL_ENABLE		BIT(0)
#define TSC_DATA_XYZ		0x52

/* Both are assumed. */
#define SAMPLE_TIME		(5 * MSEC)
#define PRESSURE		0x40

struct stmpe610 {
	u8 reg[READ];
	u8 address;
	u8 levels;	/* of the GPIOs that are outputs */
	bool dark;
};

static void follow_gpio(struct device *dev)
{
	struct stmpe610 *chip = dev->touch.state;
	u8 driven = chip->reg[GPIO_DIR] & chip->reg[GPIO_AF];
	bool dark = driven & ~chip->levels & GPIO_BACKLIGHT;

	if (dark != chip->dark) {
		device_advance(dev->touch.display, dev->now);
		device_set_backlight(dev->touch.display, 0, dark ? 0 : RIG_PWM_FULL);
	}
	chip->dark = dark;
}

static void write_register(struct device *dev, u8 address, u8 value)
{
	struct stmpe610 *chip = dev->touch.state;

	if (address >= GPIO_SET && address <= GPIO_AF && chip->reg[SYS_CTRL2] & SYS_CTRL2_GPIO_OFF)
		return;

	if (address == SYS_CTRL1 && value & SYS_CTRL1_RESET) {
		memset(chip->reg, 0, sizeof(chip->reg));
		chip->reg[SYS_CTRL2] = 0x0f;
		chip->levels = 0;
	} else if (address == INT_STA) {
		chip->reg[INT_STA] &= ~value;
	} else if (address == GPIO_SET) {
		chip->levels |= value;
	} else if (address == GPIO_CLEAR) {
		chip->levels &= ~value;
	} else {
		chip->reg[address] = value;
	}
	follow_gpio(dev);
}

static u8 read_register(const struct stmpe610 *chip, u8 address)
{
	switch (address) {
	case CHIP_ID:
		return 0x08;
	case CHIP_ID + 1:
		return 0x11;
	case GPIO_STATE:
		/* The board pulls the backlight's pin up. */
		return chip->dark ? 0 : GPIO_BACKLIGHT;
	default:
		return chip->reg[address];
	}
}

static u8 exchange(struct device *dev, u8 mosi)
{
	struct stmpe610 *chip = dev->touch.state;

	if (!dev->touch.byte)
		chip->address = mosi;
	else if (chip->address & READ)
		return read_register(chip, chip->address & ~READ);
	else if (dev->touch.byte == 1)
		write_register(dev, chip->address, mosi);
	return 0;
}

static void take_sample(struct stmpe610 *chip, const struct touch *t)
{
	const u8 sample[] = { t->x >> 4, t->x << 4 | t->y >> 8, t->y, PRESSURE };

	memcpy(&chip->reg[TSC_DATA_XYZ], sample, sizeof(sample));
	chip->reg[INT_STA] |= INT_FIFO_TH;
}

static bool update(struct device *dev)
{
	struct touch *t = &dev->touch;
	struct stmpe610 *chip = t->state;
	const u8 *reg = chip->reg;
	bool asserted;

	if (!t->pressed || !(reg[TSC_CTRL] & TSC_CTRL_ENABLE) ||
	    reg[SYS_CTRL2] & (SYS_CTRL2_ADC_OFF | SYS_CTRL2_TSC_OFF)) {
		t->due = NEVER;
	} else if (t->due == NEVER || t->due <= dev->now) {
		if (t->due != NEVER)
			take_sample(chip, t);
		t->due = dev->now + SAMPLE_TIME;
	}

	asserted = reg[INT_CTRL] & INT_CTRL_ENABLE && reg[INT_STA] & reg[INT_EN];
	return reg[INT_CTRL] & INT_CTRL_HIGH ? !asserted : asserted;
}

const struct chip chip_stmpe610 = {
	.name = "stmpe610",
	.options = OPTION_TOUCH,
	.exchange = touch_exchange,
	.touch = &(const struct touch_chip){
		.state_size = sizeof(struct stmpe610),
		.max_hz = 1000000,
		.exchange = exchange,
		.update = update,
	},
};
