// SPDX-License-Identifier: GPL-2.0

/**
 * DOC: dbilcd
 *
 * A driver for small LCD controllers on SPI that hold their own picture and
 * scan it out by themselves. The controller is a &drm_bridge and each piece of
 * glass a &drm_panel. With pixels over SPI, kms/ puts a DRM device in front of
 * them; with pixels over DPI, they attach to another driver's encoder.
 *
 * Pixels flow one way: plane, convert, compare and plan, schedule, chip, bus.
 * So do settings: device tree, KMS property or sysfs, then one atomic state,
 * one check, and the chip, in blanking.
 */

#include <linux/debugfs.h>
#include <linux/module.h>
#include <linux/of.h>

#include "flush/flush.h"
#include "kms/kms.h"
#include "of/of.h"

static void dbilcd_free(struct kref *ref)
{
	struct dbilcd *lcd = container_of(ref, struct dbilcd, ref);
	struct dbilcd_output *out;

	dbilcd_for_each_output(out, lcd) {
		dbilcd_bridge_put(out->bridge);
		dbilcd_panel_put(out->panel);
	}

	dbilcd_flush_free(lcd);
	mutex_destroy(&lcd->io_lock);
	mutex_destroy(&lcd->power_lock);
	kfree(lcd);
}

/**
 * dbilcd_put() - drop a reference to a controller
 * @lcd: the controller
 */
void dbilcd_put(struct dbilcd *lcd)
{
	kref_put(&lcd->ref, dbilcd_free);
}

static void dbilcd_unbound(void *lcd)
{
	dbilcd_put(lcd);
}

static void dbilcd_remove(struct spi_device *spi)
{
	struct dbilcd *lcd = spi_get_drvdata(spi);
	struct dbilcd_output *out;

	debugfs_remove_recursive(lcd->debugfs);
	dbilcd_for_each_output(out, lcd)
		dbilcd_sysfs_remove(out);

	if (lcd->drm)
		dbilcd_kms_unregister(lcd);
	else
		dbilcd_bridge_fini(&lcd->outputs[0]);
}

static int dbilcd_probe(struct spi_device *spi)
{
	struct device *dev = &spi->dev;
	struct dbilcd_output *out;
	struct dbilcd *lcd;
	int ret;

	lcd = kzalloc(sizeof(*lcd), GFP_KERNEL);
	if (!lcd)
		return -ENOMEM;

	kref_init(&lcd->ref);
	mutex_init(&lcd->power_lock);
	mutex_init(&lcd->io_lock);
	ret = devm_add_action_or_reset(dev, dbilcd_unbound, lcd);
	if (ret)
		return ret;

	lcd->dev = dev;
	lcd->chip = spi_get_device_match_data(spi);
	if (!lcd->chip || !dev->of_node)
		return dev_err_probe(dev, -ENODEV, "compatible: names no chip of this driver\n");
	spi_set_drvdata(spi, lcd);

	ret = dbilcd_of_read_bus(lcd, spi) ?: dbilcd_scan_init(lcd) ?: dbilcd_of_read(lcd);
	if (ret)
		return ret;

	dbilcd_for_each_output(out, lcd) {
		ret = dbilcd_of_read_defaults(out) ?: dbilcd_panel_init(out) ?:
		      dbilcd_bridge_init(out);
		if (ret)
			return ret;
	}

	dbilcd_scan_set_timing(&lcd->scan, &lcd->outputs[0].defaults.timing);

	ret = dbilcd_flush_init(lcd);
	if (ret)
		return ret;

	dbilcd_for_each_output(out, lcd) {
		ret = devm_drm_bridge_add(dev, out->bridge);
		if (ret)
			return ret;
	}

	ret = dbilcd_is_dpi(lcd) ? 0 : dbilcd_kms_register(lcd);
	if (ret)
		return ret;

	dbilcd_debugfs_add(lcd);
	dbilcd_for_each_output(out, lcd) {
		ret = dbilcd_sysfs_add(out);
		if (ret) {
			dbilcd_remove(spi);
			return ret;
		}
	}

	dbilcd_status_log(lcd);

	return 0;
}

static void dbilcd_shutdown(struct spi_device *spi)
{
	struct dbilcd *lcd = spi_get_drvdata(spi);

	dbilcd_bridge_stop(lcd);
}

/* A DPI host does these two for its whole pipeline, and then there is no DRM device here. */
static int dbilcd_suspend(struct device *dev)
{
	struct dbilcd *lcd = dev_get_drvdata(dev);

	return lcd->drm ? dbilcd_kms_suspend(lcd) : 0;
}

static int dbilcd_resume(struct device *dev)
{
	struct dbilcd *lcd = dev_get_drvdata(dev);

	/* Firmware may have had the chip meanwhile, and few of its registers can be read. */
	scoped_guard(mutex, &lcd->io_lock)
		lcd->standby.state = DBILCD_STANDBY_UNKNOWN;

	return lcd->drm ? dbilcd_kms_resume(lcd) : 0;
}

static DEFINE_SIMPLE_DEV_PM_OPS(dbilcd_pm_ops, dbilcd_suspend, dbilcd_resume);

static const struct of_device_id dbilcd_of_match[] = {
	{ .compatible = "dbilcd,ref-stn", .data = &dbilcd_ref_stn },
	{ .compatible = "dbilcd,ref-tft", .data = &dbilcd_ref_tft },
	{ .compatible = "galaxycore,gc9a01-dbi", .data = &dbilcd_gc9a01 },
	{ .compatible = "ilitek,ili9325-spi", .data = &dbilcd_ili9325 },
	{ .compatible = "ilitek,ili9341-dbi", .data = &dbilcd_ili9341 },
	{ .compatible = "ilitek,ili9488-dbi", .data = &dbilcd_ili9488 },
	{ .compatible = "sitronix,st7735r-dbi", .data = &dbilcd_st7735r },
	{ .compatible = "sitronix,st7735s-dbi", .data = &dbilcd_st7735s },
	{ .compatible = "sitronix,st7789v-dbi", .data = &dbilcd_st7789v },
	{ .compatible = "sitronix,st7796s-dbi", .data = &dbilcd_st7796s },
	{ .compatible = "ultrachip,uc1698u-spi", .data = &dbilcd_uc1698u },
	{ }
};
MODULE_DEVICE_TABLE(of, dbilcd_of_match);

/* SPI devices ask for their module by these names, even when they come from a device tree. */
static const struct spi_device_id dbilcd_spi_ids[] = {
	{ "gc9a01-dbi" },
	{ "ili9325-spi" },
	{ "ili9341-dbi" },
	{ "ili9488-dbi" },
	{ "ref-stn" },
	{ "ref-tft" },
	{ "st7735r-dbi" },
	{ "st7735s-dbi" },
	{ "st7789v-dbi" },
	{ "st7796s-dbi" },
	{ "uc1698u-spi" },
	{ }
};
MODULE_DEVICE_TABLE(spi, dbilcd_spi_ids);

static struct spi_driver dbilcd_driver = {
	.driver = {
		.name = "dbilcd",
		.of_match_table = dbilcd_of_match,
		.pm = pm_sleep_ptr(&dbilcd_pm_ops),
	},
	.id_table = dbilcd_spi_ids,
	.probe = dbilcd_probe,
	.remove = dbilcd_remove,
	.shutdown = dbilcd_shutdown,
};

/*
 * These nodes belong to panel-mipi-dbi. There is no module alias for them and
 * no driver without the parameter, so that it is never a race who gets one.
 */
static bool mipi_dbi;
module_param(mipi_dbi, bool, 0444);
MODULE_PARM_DESC(mipi_dbi, "Also take panel-mipi-dbi-spi nodes (default: no)");

static const struct of_device_id dbilcd_mipi_dbi_of_match[] = {
	{ .compatible = "panel-mipi-dbi-spi", .data = &dbilcd_mipi_dbi },
	{ }
};

static const struct spi_device_id dbilcd_mipi_dbi_spi_ids[] = {
	{ "panel-mipi-dbi-spi" },
	{ }
};

static struct spi_driver dbilcd_mipi_dbi_driver = {
	.driver = {
		.name = "dbilcd-mipi-dbi",
		.of_match_table = dbilcd_mipi_dbi_of_match,
		.pm = pm_sleep_ptr(&dbilcd_pm_ops),
	},
	.id_table = dbilcd_mipi_dbi_spi_ids,
	.probe = dbilcd_probe,
	.remove = dbilcd_remove,
	.shutdown = dbilcd_shutdown,
};

static int __init dbilcd_init(void)
{
	int ret;

	dbilcd_debugfs_init();

	ret = spi_register_driver(&dbilcd_driver);
	if (ret)
		goto err_debugfs;

	ret = mipi_dbi ? spi_register_driver(&dbilcd_mipi_dbi_driver) : 0;
	if (ret)
		goto err_driver;

	return 0;

err_driver:
	spi_unregister_driver(&dbilcd_driver);
err_debugfs:
	dbilcd_debugfs_exit();
	return ret;
}
module_init(dbilcd_init);

static void __exit dbilcd_exit(void)
{
	if (mipi_dbi)
		spi_unregister_driver(&dbilcd_mipi_dbi_driver);
	spi_unregister_driver(&dbilcd_driver);
	dbilcd_bridge_reap();
	dbilcd_debugfs_exit();
}
module_exit(dbilcd_exit);

MODULE_DESCRIPTION("DRM panel and bridge driver for small LCD controllers on SPI");
MODULE_LICENSE("GPL");
