// SPDX-License-Identifier: GPL-2.0
/*
 * D/C and reset pins that panels share. gpiolib can hand a pin out twice, but
 * then frees it with its first user, and lets neither know of the other.
 */

#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/of.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "pin.h"

#define PROPERTY_MAX	16

static LIST_HEAD(dbilcd_pins);
static DEFINE_MUTEX(dbilcd_pins_lock);

static void dbilcd_pin_put(void *data)
{
	struct dbilcd_pin *pin = data;

	guard(mutex)(&dbilcd_pins_lock);

	WRITE_ONCE(pin->users, pin->users - 1);
	if (pin->users)
		return;

	list_del(&pin->link);
	gpiod_put(pin->desc);
	of_node_put(pin->provider);
	kfree(pin);
}

static struct dbilcd_pin *dbilcd_pin_find(struct device *dev, const char *name,
					  enum gpiod_flags flags, struct of_phandle_args *spec)
{
	struct dbilcd_pin *pin;
	struct gpio_desc *desc;

	guard(mutex)(&dbilcd_pins_lock);

	list_for_each_entry(pin, &dbilcd_pins, link) {
		if (pin->provider == spec->np && pin->line == spec->args[0]) {
			if (strcmp(pin->role, name))
				return ERR_PTR(-EBUSY);

			WRITE_ONCE(pin->users, pin->users + 1);
			return pin;
		}
	}

	desc = gpiod_get(dev, name, flags);
	if (IS_ERR(desc))
		return ERR_CAST(desc);

	pin = kzalloc(sizeof(*pin), GFP_KERNEL);
	if (!pin) {
		gpiod_put(desc);
		return ERR_PTR(-ENOMEM);
	}

	pin->provider = of_node_get(spec->np);
	pin->line = spec->args[0];
	pin->desc = desc;
	pin->role = name;
	pin->users = 1;
	mutex_init(&pin->lock);
	list_add(&pin->link, &dbilcd_pins);

	return pin;
}

/* gpiolib takes both spellings, and a phandle of 0 for no pin. */
static bool dbilcd_pin_property(struct device *dev, const char *name, char *property)
{
	u32 phandle;

	snprintf(property, PROPERTY_MAX, "%s-gpios", name);
	if (!of_property_present(dev->of_node, property))
		snprintf(property, PROPERTY_MAX, "%s-gpio", name);

	return of_property_present(dev->of_node, property) &&
	       (of_property_read_u32(dev->of_node, property, &phandle) || phandle);
}

/**
 * dbilcd_pin_present() - does the device tree name a pin?
 * @dev: the device
 * @name: the property, less "-gpios" or "-gpio"
 *
 * Return: true if so.
 */
bool dbilcd_pin_present(struct device *dev, const char *name)
{
	char property[PROPERTY_MAX];

	return dbilcd_pin_property(dev, name, property);
}

/**
 * dbilcd_pin_get() - get an optional output until the device is unbound
 * @dev: the device
 * @name: the property, less "-gpios" or "-gpio"
 * @flags: its first level, unless another controller has it already
 * @pin: the result; NULL if there is no such property
 *
 * Return: 0 or a negative errno, logged.
 */
int dbilcd_pin_get(struct device *dev, const char *name, enum gpiod_flags flags,
		   struct dbilcd_pin **pin)
{
	struct of_phandle_args spec = { };
	char property[PROPERTY_MAX];
	int ret;

	*pin = NULL;
	if (!dbilcd_pin_property(dev, name, property))
		return 0;

	ret = of_parse_phandle_with_args_map(dev->of_node, property, "gpio", 0, &spec);
	if (ret)
		return dev_err_probe(dev, -EINVAL, "%s: is not a GPIO\n", property);

	/* Some controllers number a pin by its bank and its place in the bank. */
	if (spec.args_count > 2)
		spec.args[0] = spec.args[0] << 16 | spec.args[1];

	*pin = dbilcd_pin_find(dev, name, flags, &spec);
	of_node_put(spec.np);
	if (IS_ERR(*pin))
		return dev_err_probe(dev, PTR_ERR(*pin), "%s: cannot get the pin\n", property);

	return devm_add_action_or_reset(dev, dbilcd_pin_put, *pin);
}
