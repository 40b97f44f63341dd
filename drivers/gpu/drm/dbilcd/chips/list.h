/* SPDX-License-Identifier: GPL-2.0 */
/* Each chip, and the part and vendor of its compatible. Define DBILCD_CHIP(), and include this. */

DBILCD_CHIP(dbilcd_gc9a01, "gc9a01-dbi", "galaxycore")
DBILCD_CHIP(dbilcd_hx8357d, "hx8357d-dbi", "himax")
DBILCD_CHIP(dbilcd_ili9325, "ili9325-spi", "ilitek")
DBILCD_CHIP(dbilcd_ili9341, "ili9341-dbi", "ilitek")
DBILCD_CHIP(dbilcd_ili9342c, "ili9342c-dbi", "ilitek")
DBILCD_CHIP(dbilcd_ili9486, "ili9486-dbi", "ilitek")
DBILCD_CHIP(dbilcd_ili9488, "ili9488-dbi", "ilitek")
DBILCD_CHIP(dbilcd_st7735r, "st7735r-dbi", "sitronix")
DBILCD_CHIP(dbilcd_st7735s, "st7735s-dbi", "sitronix")
DBILCD_CHIP(dbilcd_st7789v, "st7789v-dbi", "sitronix")
DBILCD_CHIP(dbilcd_st7796s, "st7796s-dbi", "sitronix")
#ifdef CONFIG_DRM_DBILCD_UC1698U
DBILCD_CHIP(dbilcd_uc1698u, "uc1698u-spi", "ultrachip")
#endif
#ifdef CONFIG_DRM_DBILCD_REF
DBILCD_CHIP(dbilcd_ref_stn, "ref-stn", "dbilcd")
DBILCD_CHIP(dbilcd_ref_tft, "ref-tft", "dbilcd")
#endif
