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

#include "chips/chip.h"
#include "core/version.h"
#include "dbilcd.h"
#include "of/fbtft.h"

static void dbilcd_free(struct dbilcd_kms *kms)
{
	struct dbilcd *lcd = container_of(kms, struct dbilcd, kms);

	dbilcd_flush_free(&lcd->flush);
	kfree(lcd);
}

static int dbilcd_choose_chip(struct dbilcd_board *board)
{
	board->chip = spi_get_device_match_data(to_spi_device(board->dev));
	if (!board->chip || !board->dev->of_node)
		return dev_err_probe(board->dev, -ENODEV,
				     "compatible: names no chip of this driver\n");

	return 0;
}

static int dbilcd_read_board(struct dbilcd *lcd, struct spi_device *spi, bool is_fbtft)
{
	struct dbilcd_board *board = &lcd->board;
	struct device *dev = &spi->dev;
	int ret;

	board->dev = dev;
	ret = is_fbtft ? dbilcd_fbtft_choose_chip(board) : dbilcd_choose_chip(board);
	if (ret)
		return ret;

	ret = dbilcd_of_read_bus(board, &lcd->bus, spi) ?: dbilcd_scan_init(&lcd->scan, dev) ?:
	      dbilcd_of_read_panels(board, &lcd->bus, lcd->scan.irq);
	if (ret)
		return ret;

	dbilcd_hw_init(&lcd->hw, board, &lcd->bus, &lcd->scan);
	dbilcd_flush_init(&lcd->flush, &lcd->hw, &lcd->scan);

	return dbilcd_of_read_defaults(board, &lcd->flush);
}

static int dbilcd_probe_node(struct spi_device *spi, bool is_fbtft)
{
	struct dbilcd *lcd = kzalloc(sizeof(*lcd), GFP_KERNEL);
	int ret;

	if (!lcd)
		return -ENOMEM;

	spi_set_drvdata(spi, lcd);
	ret = dbilcd_kms_init(&lcd->kms, &spi->dev, dbilcd_free) ?:
	      dbilcd_read_board(lcd, spi, is_fbtft) ?:
	      dbilcd_kms_add_displays(&lcd->kms, &lcd->flush) ?: dbilcd_flush_start(&lcd->flush) ?:
	      dbilcd_kms_register(&lcd->kms);
	if (ret)
		return ret;

	dbilcd_debugfs_add(lcd);
	dbilcd_status_log(&lcd->flush);

	return 0;
}

static int dbilcd_probe(struct spi_device *spi)
{
	return dbilcd_probe_node(spi, false);
}

static int dbilcd_probe_fbtft(struct spi_device *spi)
{
	return dbilcd_probe_node(spi, true);
}

static void dbilcd_remove(struct spi_device *spi)
{
	struct dbilcd *lcd = spi_get_drvdata(spi);

	debugfs_remove_recursive(lcd->debugfs);
	dbilcd_kms_unregister(&lcd->kms);
}

static void dbilcd_shutdown(struct spi_device *spi)
{
	struct dbilcd *lcd = spi_get_drvdata(spi);

	dbilcd_bridge_stop(&lcd->kms);
}

/* A DPI host does these two for its whole pipeline, and then there is no DRM device here. */
static int dbilcd_suspend(struct device *dev)
{
	struct dbilcd *lcd = dev_get_drvdata(dev);

	return lcd->kms.drm ? dbilcd_device_suspend(&lcd->kms) : 0;
}

static int dbilcd_resume(struct device *dev)
{
	struct dbilcd *lcd = dev_get_drvdata(dev);

	/* Firmware may have had the chip meanwhile, and few of its registers can be read. */
	dbilcd_flush_distrust(&lcd->flush);

	return lcd->kms.drm ? dbilcd_device_resume(&lcd->kms) : 0;
}

static DEFINE_SIMPLE_DEV_PM_OPS(dbilcd_pm_ops, dbilcd_suspend, dbilcd_resume);

static const struct of_device_id dbilcd_of_match[] = {
#define DBILCD_CHIP(chip, part, vendor)	{ .compatible = vendor "," part, .data = &(chip) },
#include "chips/list.h"
#undef DBILCD_CHIP
	{ }
};
MODULE_DEVICE_TABLE(of, dbilcd_of_match);

/* SPI devices ask for their module by these names, even when they come from a device tree. */
static const struct spi_device_id dbilcd_spi_ids[] = {
#define DBILCD_CHIP(chip, part, ...)	{ part, (kernel_ulong_t)&(chip) },
#include "chips/list.h"
#undef DBILCD_CHIP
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

/* The same holds for fbtft's nodes. */
static bool fbtft;
module_param(fbtft, bool, 0444);
MODULE_PARM_DESC(fbtft, "Also take nodes that were written for fbtft (default: no)");

static struct spi_driver dbilcd_fbtft_driver = {
	.driver = {
		.name = "dbilcd-fbtft",
		.of_match_table = dbilcd_fbtft_of_match,
		.pm = pm_sleep_ptr(&dbilcd_pm_ops),
	},
	.id_table = dbilcd_fbtft_spi_ids,
	.probe = dbilcd_probe_fbtft,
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

	ret = fbtft ? spi_register_driver(&dbilcd_fbtft_driver) : 0;
	if (ret)
		goto err_mipi_dbi;

	return 0;

err_mipi_dbi:
	if (mipi_dbi)
		spi_unregister_driver(&dbilcd_mipi_dbi_driver);
err_driver:
	spi_unregister_driver(&dbilcd_driver);
err_debugfs:
	dbilcd_debugfs_exit();
	return ret;
}
module_init(dbilcd_init);

static void __exit dbilcd_exit(void)
{
	if (fbtft)
		spi_unregister_driver(&dbilcd_fbtft_driver);
	if (mipi_dbi)
		spi_unregister_driver(&dbilcd_mipi_dbi_driver);
	spi_unregister_driver(&dbilcd_driver);
	dbilcd_kms_reap();
	dbilcd_debugfs_exit();
}
module_exit(dbilcd_exit);

MODULE_DESCRIPTION("DRM panel and bridge driver for small LCD controllers on SPI");
MODULE_LICENSE("GPL");
MODULE_VERSION(DBILCD_VERSION);
