// SPDX-License-Identifier: GPL-2.0
/*
 * The guest's half of the test rig: a GPIO controller, a PWM and SPI hosts whose
 * wires end in the emulator. It lives as long as the guest, and never unloads.
 */

#include <linux/module.h>
#include <linux/platform_device.h>

#include "rig.h"

static int __init rig_init(void)
{
	static struct platform_driver * const drivers[] = {
		&rig_clocks_driver, &rig_gpio_driver, &rig_spi_driver,
#ifdef CONFIG_PWM
		&rig_pwm_driver,
#endif
	};
	int ret;

	ret = rig_link_open();
	if (ret)
		return ret;

	ret = platform_register_drivers(drivers, ARRAY_SIZE(drivers));
	if (ret)
		return ret;

	ret = rig_files_register();
	if (ret)
		platform_unregister_drivers(drivers, ARRAY_SIZE(drivers));

	return ret;
}
module_init(rig_init);

MODULE_DESCRIPTION("SPI and GPIO hosts wired to the dbilcd emulator");
MODULE_LICENSE("GPL");
