// SPDX-License-Identifier: GPL-2.0
/* The backlight of an fbtft node, which has a pin in place of a link to a backlight's node. */

#include <linux/backlight.h>
#include <linux/gpio/consumer.h>

#include "kms.h"

/* Not backlight_is_blank(), which follows the blanking of any other display's fbdev too. */
static int dbilcd_led_update_status(struct backlight_device *bd)
{
	gpiod_set_value_cansleep(bl_get_data(bd), !bd->props.power && bd->props.brightness);

	return 0;
}

static const struct backlight_ops dbilcd_led_ops = {
	.update_status = dbilcd_led_update_status,
};

/**
 * dbilcd_led_init() - make the first of "led-gpios", if any, a panel's backlight
 * @disp: the panel
 *
 * Return: 0 or a negative errno.
 */
int dbilcd_led_init(struct dbilcd_display *disp)
{
	const struct backlight_properties props = {
		.type = BACKLIGHT_RAW, .brightness = 1, .max_brightness = 1,
	};
	enum gpiod_flags level = disp->kms->board->boot_on ? GPIOD_OUT_HIGH : GPIOD_OUT_LOW;
	struct device *dev = disp->kms->dev;
	struct backlight_device *bd;
	struct gpio_desc *led;

	led = devm_gpiod_get_optional(dev, "led", level);
	if (IS_ERR_OR_NULL(led))
		return PTR_ERR_OR_ZERO(led);

	bd = devm_backlight_device_register(dev, dev_name(dev), dev, led, &dbilcd_led_ops, &props);
	if (IS_ERR(bd))
		return PTR_ERR(bd);

	disp->panel->backlight = bd;

	return 0;
}
