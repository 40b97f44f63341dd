// SPDX-License-Identifier: GPL-2.0
/* A device's supply, reset and other pins. */
#include "../device/report.h"
#include "../scan/ram.h"
#include "../scan/scan.h"
#include "pins.h"
#include "touch.h"
#include "wire.h"

#define RESET_FILTER	(5 * USEC)
#define RESET_PULSE	(10 * USEC)

/**
 * device_reset() - return the registers to their initial values, and stop the scan
 * @dev: the device
 * @cause: what resets the chip
 */
void device_reset(struct device *dev, enum reset_cause cause)
{
	if (cause == RESET_POWER)
		ram_fill_with_noise(dev);
	if (cause == RESET_PIN || cause == RESET_COMMAND)
		dev->count[RESETS]++;
	dev->silent_reset = cause == RESET_FAULT;
	dev->scrambled = false;
	if (cause == RESET_POWER || cause == RESET_PIN)
		dev->wire.count = 0;
	dev->spec.chip->decoder->reset(dev, cause);
	scan_stop(dev);
}

/**
 * device_advance() - let time pass, up to and including a time
 * @dev: the device
 * @time: the guest's time, in ns
 */
void device_advance(struct device *dev, u64 time)
{
	if (dev->in_reset && !dev->reset_taken && time >= dev->reset_fell + RESET_FILTER) {
		dev->now = dev->reset_fell + RESET_FILTER;
		scan_advance(dev, dev->now);
		dev->reset_taken = true;
		if (dev->powered)
			device_reset(dev, RESET_PIN);
	}
	dev->now = time;
	if (dev->scan.due <= time)
		scan_advance(dev, time);
	if (dev->touch.due <= time)
		touch_update(dev);
}

static void set_reset(struct device *dev, bool held)
{
	u64 needed = dev->spec.chip->reset_pulse ?: RESET_PULSE;
	u64 width = dev->now - dev->reset_fell;

	dev->in_reset = held;
	if (held) {
		dev->reset_fell = dev->now;
		dev->reset_taken = false;
		return;
	}
	if (!dev->powered)
		return;
	if (width < needed)
		violation(dev, "RESX was low for %llu ns; it needs %llu us%s", width, needed / USEC,
			  dev->reset_taken ? "" : ", and ignores less than 5 us");
	if (dev->reset_taken)
		dev->spec.chip->decoder->reset_released(dev);
}

static void log_pin(struct device *dev, const char *what)
{
	if (dev->spec.chip->decoder)
		dev->spec.chip->decoder->flush_log(dev);
	log_bus(dev, dev->now, "%s", what);
}

/**
 * device_set_backlight() - switch or dim a backlight
 * @dev: the device
 * @panel: the panel's index
 * @duty: up to %RIG_PWM_FULL
 */
void device_set_backlight(struct device *dev, int panel, u32 duty)
{
	const char *name = panel ? "backlight2" : "backlight";
	char event[32];

	if (duty == dev->glass[panel].backlight)
		return;
	if (duty % RIG_PWM_FULL)
		snprintf(event, sizeof(event), "%s at %.1f%%", name, 100.0 * duty / RIG_PWM_FULL);
	else
		snprintf(event, sizeof(event), "%s %s", name, duty ? "on" : "off");
	log_pin(dev, event);
	dev->glass[panel].backlight = duty;
}

/**
 * device_set_duty() - follow a pin that pulses; only backlights do
 * @dev: the device
 * @pin: the pin, which need not be wired to this device
 * @duty: how much of the time it is high, up to %RIG_PWM_FULL
 */
void device_set_duty(struct device *dev, int pin, u32 duty)
{
	for (int i = 0; i < dev->spec.panels; i++)
		if (pin == dev->spec.panel[i].backlight)
			device_set_backlight(dev, i, duty);
}

/**
 * device_set_pin() - follow a change of one of the board's pins
 * @dev: the device
 * @pin: the pin, which need not be wired to this device
 * @level: its new level
 */
void device_set_pin(struct device *dev, int pin, bool level)
{
	const struct spec *spec = &dev->spec;

	device_set_duty(dev, pin, level ? RIG_PWM_FULL : 0);
	if (pin == spec->dc) {
		dev->dc = level;
	} else if (pin == spec->reset && level == dev->in_reset) {
		log_pin(dev, level ? "RESX high" : "RESX low");
		set_reset(dev, !level);
	} else if (pin == spec->power && level != dev->powered) {
		log_pin(dev, level ? "power on" : "power off");
		dev->powered = level;
		device_reset(dev, RESET_POWER);
	}
}

/**
 * device_select() - follow a change of chip select
 * @dev: the device
 * @selected: whether it is asserted
 * @spi_mode: the clock's polarity and phase
 */
void device_select(struct device *dev, bool selected, u32 spi_mode)
{
	if (dev->selected && !selected && dev->spec.chip->decoder)
		wire_deselect(dev);
	if (!selected)
		dev->touch.byte = 0;
	dev->selected = selected;
	dev->spi_mode = spi_mode & 3;
}
