/* SPDX-License-Identifier: GPL-2.0 */
#ifndef DBILCD_PIN_H
#define DBILCD_PIN_H

#include <linux/gpio/consumer.h>
#include <linux/mutex.h>

/**
 * struct dbilcd_pin - an output that several controllers may be wired to
 * @link: in the module's list
 * @provider: the GPIO controller's node
 * @line: the pin's number there
 * @desc: the pin
 * @role: "dc" or "reset"
 * @users: how many controllers have it
 * @lock: held while a controller relies on its level; a reset pin's before a D/C pin's
 */
struct dbilcd_pin {
	struct list_head link;
	struct device_node *provider;
	u32 line;
	struct gpio_desc *desc;
	const char *role;
	unsigned int users;
	struct mutex lock; /* see above */
};

static inline bool dbilcd_pin_shared(const struct dbilcd_pin *pin)
{
	return READ_ONCE(pin->users) > 1;
}

bool dbilcd_pin_present(struct device *dev, const char *name);
int dbilcd_pin_get(struct device *dev, const char *name, enum gpiod_flags flags,
		   struct dbilcd_pin **pin);

#endif
