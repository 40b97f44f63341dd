// SPDX-License-Identifier: GPL-2.0
/*
 * The SPI hosts' source clock, which Linux sees twice, as on a Raspberry Pi.
 * The hosts' own clock always claims the turbo rate. Only the firmware's clock
 * can keep the source from falling.
 */

#include <linux/clk-provider.h>
#include <linux/mod_devicetable.h>
#include <linux/platform_device.h>
#include <linux/property.h>

#include "rig.h"

#define RIG_FIRMWARE_CORE_CLOCK	4

struct rig_core_clock {
	struct clk_hw hw;
	unsigned long rate;
};

#define to_core_clock(clk_hw) container_of(clk_hw, struct rig_core_clock, hw)

static unsigned long rig_core_recalc_rate(struct clk_hw *hw, unsigned long parent_rate)
{
	return to_core_clock(hw)->rate;
}

/* Whatever is asked for, the answer is the least rate that suits every user. */
static int rig_core_determine_rate(struct clk_hw *hw, struct clk_rate_request *req)
{
	req->rate = req->min_rate;

	return 0;
}

static int rig_core_set_rate(struct clk_hw *hw, unsigned long rate, unsigned long parent_rate)
{
	int ret = rig_ask(RIG_CLOCK_HOLD, rate, 0, 0);

	if (!ret)
		to_core_clock(hw)->rate = rate;

	return ret;
}

static const struct clk_ops rig_core_ops = {
	.recalc_rate = rig_core_recalc_rate,
	.determine_rate = rig_core_determine_rate,
	.set_rate = rig_core_set_rate,
};

static struct clk_hw *rig_firmware_clock_get(struct of_phandle_args *spec, void *hw)
{
	return spec->args[0] == RIG_FIRMWARE_CORE_CLOCK ? hw : ERR_PTR(-EINVAL);
}

static int rig_add_firmware_clock(struct device *dev, const struct rig_host_info *info)
{
	struct rig_core_clock *core;
	int ret;

	core = devm_kzalloc(dev, sizeof(*core), GFP_KERNEL);
	if (!core)
		return -ENOMEM;

	core->rate = info->idle_hz;
	core->hw.init = CLK_HW_INIT_NO_PARENT("fw-clk-core", &rig_core_ops, CLK_GET_RATE_NOCACHE);
	ret = devm_clk_hw_register(dev, &core->hw);
	if (ret)
		return ret;
	clk_hw_set_rate_range(&core->hw, info->idle_hz, info->turbo_hz);

	return devm_of_clk_add_hw_provider(dev, rig_firmware_clock_get, &core->hw);
}

static int rig_add_host_clock(struct device *dev, const struct rig_host_info *info)
{
	struct clk_hw *hw = devm_clk_hw_register_fixed_rate(dev, "vpu", NULL, 0, info->turbo_hz);

	if (IS_ERR(hw))
		return PTR_ERR(hw);

	return devm_of_clk_add_hw_provider(dev, of_clk_hw_simple_get, hw);
}

static int rig_clocks_probe(struct platform_device *pdev)
{
	int (*add)(struct device *dev, const struct rig_host_info *info);
	struct rig_host_info info;

	add = device_get_match_data(&pdev->dev);

	return rig_hello(&info) ?: add(&pdev->dev, &info);
}

static const struct of_device_id rig_clocks_of_match[] = {
	{ .compatible = "dbilcd,rig-firmware-clocks", .data = rig_add_firmware_clock },
	{ .compatible = "dbilcd,rig-spi-clock", .data = rig_add_host_clock },
	{ }
};

struct platform_driver rig_clocks_driver = {
	.probe = rig_clocks_probe,
	.driver = {
		.name = "rig-clocks",
		.of_match_table = rig_clocks_of_match,
		.suppress_bind_attrs = true,
	},
};
