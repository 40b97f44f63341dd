// SPDX-License-Identifier: GPL-2.0
/*
 * The PWM, with the two channels of a Raspberry Pi 1 to 4. As there, a channel
 * reaches a pin only once a pin group has given the pin that function.
 */

#include <linux/math64.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/pwm.h>

#include "rig.h"

#define RIG_PWM_CHANNELS	2

#define FUNCTION_ALT0		4
#define FUNCTION_ALT5		2

static struct rig_pwm_route {
	u32 pin;
	u32 function;
	unsigned int channel;
	bool chosen;
} routes[] = {
	{ 12, FUNCTION_ALT0, 0 },
	{ 13, FUNCTION_ALT0, 1 },
	{ 18, FUNCTION_ALT5, 0 },
	{ 19, FUNCTION_ALT5, 1 },
};

/**
 * rig_pwm_mux() - follow a pin group
 * @pin: one of its pins
 * @function: what the pin is to do, as in brcm,function
 */
void rig_pwm_mux(u32 pin, u32 function)
{
	struct rig_pwm_route *route;

	for (route = routes; route < routes + ARRAY_SIZE(routes); route++)
		if (route->pin == pin)
			WRITE_ONCE(route->chosen, route->function == function);
}

static int rig_pwm_apply(struct pwm_chip *chip, struct pwm_device *pwm,
			 const struct pwm_state *state)
{
	const struct rig_pwm_route *route;
	u32 duty = 0;

	if (state->enabled)
		duty = mul_u64_u64_div_u64(state->duty_cycle, RIG_PWM_FULL, state->period);
	if (state->polarity == PWM_POLARITY_INVERSED)
		duty = RIG_PWM_FULL - duty;

	for (route = routes; route < routes + ARRAY_SIZE(routes); route++)
		if (route->channel == pwm->hwpwm && READ_ONCE(route->chosen))
			rig_ask(RIG_PWM_SET, route->pin, duty, 0);

	return 0;
}

static const struct pwm_ops rig_pwm_ops = {
	.apply = rig_pwm_apply,
};

/* In Linux 6.1, where this is no macro, the driver provides the structure. */
#ifndef devm_pwmchip_add
static struct pwm_chip *devm_pwmchip_alloc(struct device *dev, unsigned int npwm, size_t size)
{
	static struct pwm_chip chip;

	chip.dev = dev;
	chip.npwm = npwm;

	return &chip;
}
#endif

static int rig_pwm_probe(struct platform_device *pdev)
{
	struct pwm_chip *chip = devm_pwmchip_alloc(&pdev->dev, RIG_PWM_CHANNELS, 0);

	if (IS_ERR(chip))
		return PTR_ERR(chip);
	chip->ops = &rig_pwm_ops;

	return devm_pwmchip_add(&pdev->dev, chip);
}

static const struct of_device_id rig_pwm_of_match[] = {
	{ .compatible = "dbilcd,rig-pwm" },
	{ }
};

struct platform_driver rig_pwm_driver = {
	.probe = rig_pwm_probe,
	.driver = {
		.name = "rig-pwm",
		.of_match_table = rig_pwm_of_match,
		.suppress_bind_attrs = true,
	},
};
