// SPDX-License-Identifier: GPL-2.0
/*
 * The GPIO controller. Like a SoC's, it never sleeps and interrupts on edges.
 */

#include <linux/gpio/driver.h>
#include <linux/irq.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/pinctrl/pinctrl.h>
#include <linux/platform_device.h>
#include <linux/sched.h>

#include "rig.h"

static struct gpio_chip rig_gpio;
static DECLARE_BITMAP(outputs, RIG_PINS);
static u8 edges[RIG_PINS];

static int rig_gpio_get(struct gpio_chip *chip, unsigned int pin)
{
	return rig_ask(RIG_GPIO_GET, pin, 0, 0);
}

static int rig_gpio_set(struct gpio_chip *chip, unsigned int pin, int level)
{
	return rig_ask(RIG_GPIO_SET, pin, !!level, 0);
}

/* For kernels in which setting a pin cannot fail. */
static void rig_gpio_set_void(struct gpio_chip *chip, unsigned int pin, int level)
{
	rig_gpio_set(chip, pin, level);
}

static int rig_gpio_get_direction(struct gpio_chip *chip, unsigned int pin)
{
	return test_bit(pin, outputs) ? GPIO_LINE_DIRECTION_OUT : GPIO_LINE_DIRECTION_IN;
}

static int rig_gpio_direction_input(struct gpio_chip *chip, unsigned int pin)
{
	clear_bit(pin, outputs);

	return 0;
}

static int rig_gpio_direction_output(struct gpio_chip *chip, unsigned int pin, int level)
{
	set_bit(pin, outputs);

	return rig_gpio_set(chip, pin, level);
}

static void rig_irq_mask(struct irq_data *data)
{
	irq_hw_number_t pin = irqd_to_hwirq(data);

	rig_ask(RIG_GPIO_WATCH, pin, 0, 0);
	gpiochip_disable_irq(&rig_gpio, pin);
}

static void rig_irq_unmask(struct irq_data *data)
{
	irq_hw_number_t pin = irqd_to_hwirq(data);

	gpiochip_enable_irq(&rig_gpio, pin);
	rig_ask(RIG_GPIO_WATCH, pin, edges[pin], 0);
}

static int rig_irq_set_type(struct irq_data *data, unsigned int type)
{
	if (type & ~IRQ_TYPE_EDGE_BOTH)
		return -EINVAL;

	edges[irqd_to_hwirq(data)] = (type & IRQ_TYPE_EDGE_RISING ? RIG_EDGE_RISING : 0) |
				     (type & IRQ_TYPE_EDGE_FALLING ? RIG_EDGE_FALLING : 0);

	return 0;
}

static void rig_irq_edge(unsigned int pin)
{
	generic_handle_domain_irq(rig_gpio.irq.domain, pin);
}

static const struct irq_chip rig_irq_chip = {
	.name = "rig",
	.irq_mask = rig_irq_mask,
	.irq_unmask = rig_irq_unmask,
	/* Without this, disable_irq() would mask only after one more edge. */
	.irq_disable = rig_irq_mask,
	.irq_set_type = rig_irq_set_type,
	.flags = IRQCHIP_IMMUTABLE | IRQCHIP_SET_TYPE_MASKED | IRQCHIP_SKIP_SET_WAKE,
	GPIOCHIP_IRQ_RESOURCE_HELPERS,
};

static struct gpio_chip rig_gpio = {
	.label = "rig",
	.owner = THIS_MODULE,
	.base = -1,
	.ngpio = RIG_PINS,
	.get = rig_gpio_get,
	.set = __builtin_choose_expr(__same_type(rig_gpio.set, &rig_gpio_set),
				     rig_gpio_set, rig_gpio_set_void),
	.get_direction = rig_gpio_get_direction,
	.direction_input = rig_gpio_direction_input,
	.direction_output = rig_gpio_direction_output,
	.irq.handler = handle_simple_irq,
};

/*
 * Raspberry Pi overlays put pin groups under &gpio, and their devices wait for
 * a pin controller there. This one accepts every group and muxes only the PWM.
 */
static int rig_pinctrl_groups_count(struct pinctrl_dev *pinctrl)
{
	return 0;
}

static const char *rig_pinctrl_group_name(struct pinctrl_dev *pinctrl, unsigned int group)
{
	return NULL;
}

static int rig_pinctrl_node_to_map(struct pinctrl_dev *pinctrl, struct device_node *node,
				   struct pinctrl_map **maps, unsigned int *count)
{
	u32 pin, function;
	int i;

	for (i = 0; !of_property_read_u32_index(node, "brcm,pins", i, &pin); i++) {
		/* One function may stand for all the pins. */
		if (of_property_read_u32_index(node, "brcm,function", i, &function) &&
		    of_property_read_u32(node, "brcm,function", &function))
			break;
		if (IS_ENABLED(CONFIG_PWM))
			rig_pwm_mux(pin, function);
	}

	*maps = NULL;
	*count = 0;

	return 0;
}

static const struct pinctrl_ops rig_pinctrl_ops = {
	.get_groups_count = rig_pinctrl_groups_count,
	.get_group_name = rig_pinctrl_group_name,
	.dt_node_to_map = rig_pinctrl_node_to_map,
};

static struct pinctrl_desc rig_pinctrl = {
	.name = "rig",
	.owner = THIS_MODULE,
	.pctlops = &rig_pinctrl_ops,
};

static int rig_gpio_probe(struct platform_device *pdev)
{
	struct pinctrl_dev *pinctrl;

	pinctrl = devm_pinctrl_register(&pdev->dev, &rig_pinctrl, NULL);
	if (IS_ERR(pinctrl))
		return PTR_ERR(pinctrl);

	rig_gpio.parent = &pdev->dev;
	gpio_irq_chip_set_chip(&rig_gpio.irq, &rig_irq_chip);
	rig_link_set_edge_handler(rig_irq_edge);

	return devm_gpiochip_add_data(&pdev->dev, &rig_gpio, NULL);
}

static bool hold_shutdown;
module_param(hold_shutdown, bool, 0644);
MODULE_PARM_DESC(hold_shutdown, "Stop a shutdown once it has passed the panels, so that a test can look");

/* Every panel uses our pins, so its turn comes before ours. */
static void rig_gpio_shutdown(struct platform_device *pdev)
{
	if (hold_shutdown)
		rig_sleep_until(KTIME_MAX, TASK_IDLE);
}

static const struct of_device_id rig_gpio_of_match[] = {
	{ .compatible = "dbilcd,rig-gpio" },
	{ }
};

struct platform_driver rig_gpio_driver = {
	.probe = rig_gpio_probe,
	.shutdown = rig_gpio_shutdown,
	.driver = {
		.name = "rig-gpio",
		.of_match_table = rig_gpio_of_match,
		.suppress_bind_attrs = true,
	},
};
