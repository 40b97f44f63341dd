/* SPDX-License-Identifier: GPL-2.0 */
/* Each compatible, and its chip. Define DBILCD_CHIP() and then include this. */

DBILCD_CHIP("galaxycore", "gc9a01-dbi", dbilcd_gc9a01)
DBILCD_CHIP("himax", "hx8357d-dbi", dbilcd_hx8357d)
DBILCD_CHIP("ilitek", "ili9325-spi", dbilcd_ili9325)
DBILCD_CHIP("ilitek", "ili9341-dbi", dbilcd_ili9341)
DBILCD_CHIP("ilitek", "ili9342c-dbi", dbilcd_ili9342c)
DBILCD_CHIP("ilitek", "ili9486-dbi", dbilcd_ili9486)
DBILCD_CHIP("ilitek", "ili9488-dbi", dbilcd_ili9488)
DBILCD_CHIP("sitronix", "st7735r-dbi", dbilcd_st7735r)
DBILCD_CHIP("sitronix", "st7735s-dbi", dbilcd_st7735s)
DBILCD_CHIP("sitronix", "st7789v-dbi", dbilcd_st7789v)
DBILCD_CHIP("sitronix", "st7796s-dbi", dbilcd_st7796s)
#ifdef CONFIG_DRM_DBILCD_UC1698U
DBILCD_CHIP("ultrachip", "uc1698u-spi", dbilcd_uc1698u)
#endif
#ifdef CONFIG_DRM_DBILCD_REF
DBILCD_CHIP("dbilcd", "ref-stn", dbilcd_ref_stn)
DBILCD_CHIP("dbilcd", "ref-tft", dbilcd_ref_tft)
#endif
