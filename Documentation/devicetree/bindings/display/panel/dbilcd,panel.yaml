# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/panel/dbilcd,panel.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Small LCD controllers on 4-wire SPI

maintainers:
  - Dbilcd maintainers <maintainers@users.noreply.dbilcd.example>

description: |
  A MIPI DBI controller with its own frame memory, and the glass that it drives.
  The wiring is spelt as for panel-mipi-dbi-spi.

  Each control of the driver takes its default from a property here. Lines are
  counted in the picture as the user sees it, after rotation and offsets.

properties:
  compatible:
    enum:
      - ilitek,ili9341-dbi
      - sitronix,st7789v-dbi

  reg:
    maxItems: 1

  spi-cpha: true
  spi-cpol: true

  dc-gpios:
    maxItems: 1
    description: D/CX. Logical 1 marks data, and 0 a command.

  reset-gpios:
    maxItems: 1
    description:
      RESX. Logical 0 holds the chip in reset, so a plain connection is
      GPIO_ACTIVE_HIGH. Overlays for fbtft have it the other way round.

  te-gpios:
    maxItems: 1
    description: TE, the chip's output that marks the end of each scan.

  write-only:
    type: boolean
    description: MISO is not wired, so the chip cannot be read.

  power-supply:
    description: The analogue supply (VDD or VCI).

  io-supply:
    description: The interface's supply (VDDI), if it is a separate one.

  backlight:
    $ref: /schemas/types.yaml#/definitions/phandle

  label: true

  width-mm:
    description: Width of the unrotated glass.

  height-mm:
    description: Height of the unrotated glass.

  rotation:
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [0, 90, 180, 270]
    default: 0
    description: Degrees by which the picture is turned clockwise on the glass.

  format:
    $ref: /schemas/types.yaml#/definitions/string
    enum: [r5g6b5, b6x2g6x2r6x2]
    default: r5g6b5
    description: Pixels on the wire. dbilcd,wire-format takes precedence.

  panel-timing:
    type: object
    additionalProperties: false
    description:
      The unrotated glass, and its place in the frame memory. Without this node
      the glass shows the whole memory. The chip times the scan itself, so this
      takes fewer properties than panel-timing.yaml asks for.

    properties:
      hactive:
        $ref: /schemas/types.yaml#/definitions/uint32
        minimum: 1
        maximum: 240

      vactive:
        $ref: /schemas/types.yaml#/definitions/uint32
        minimum: 1
        maximum: 320

      hback-porch:
        $ref: /schemas/types.yaml#/definitions/uint32
        maximum: 239
        description: The first column of the memory that the glass shows.

      vback-porch:
        $ref: /schemas/types.yaml#/definitions/uint32
        maximum: 319
        description: The first row of the memory that the glass shows.

      clock-frequency:
        const: 0

    patternProperties:
      "^[hv](front-porch|sync-len)$":
        $ref: /schemas/types.yaml#/definitions/uint32
        const: 0

    required:
      - hactive
      - vactive

  dbilcd,bgr:
    type: boolean
    description: The glass has its red and blue filters swapped.

  dbilcd,invert:
    type: boolean
    description: The glass shows a negative unless the chip inverts, as most IPS glass does.

  dbilcd,partial-start:
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 319
    default: 0
    description: The first line of the lit band.

  dbilcd,partial-lines:
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 320
    default: 0
    description: The height of the lit band, or 0 to light the whole glass.

  dbilcd,partial2-start:
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 319
    default: 0
    description:
      The first line of a second band. The two bands must touch opposite ends of
      the glass, and must not overlap.

  dbilcd,partial2-lines:
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 320
    default: 0
    description: The height of the second band, or 0 for none.

  dbilcd,partial-background:
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [0x000000, 0xffffff]
    default: 0x000000
    description: The colour outside the bands, as 0xRRGGBB.

  dbilcd,partial-interval:
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [1, 3, 5, 7, 9, 11, 13, 15, 17, 19, 21, 23, 25, 27, 29, 31]
    default: 1
    description: Frames from one refresh of a line outside the bands to the next.

  dbilcd,retrace-front:
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 127
    default: 0
    description: Lines in the front porch, or 0 to let the driver choose.

  dbilcd,retrace-back:
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 127
    default: 0
    description: Lines in the back porch, or 0 to let the driver choose.

  dbilcd,gamma-bank:
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 7
    default: 0
    description:
      The gamma bank in use. Bank 0, and on the ST7789V banks 1 to 3, start out
      filled; any other needs its dbilcd,gamma-tableN.

  dbilcd,gamma-lut:
    $ref: /schemas/types.yaml#/definitions/uint8-array
    minItems: 768
    maxItems: 768
    description: The colour look-up table, as red, green and blue for each of 256 levels.

  dbilcd,color-mode:
    $ref: /schemas/types.yaml#/definitions/string
    enum: [full, eight]
    default: full
    description: Whether the chip shows all colours, or only the top bit of each primary.

  dbilcd,tear-sync:
    $ref: /schemas/types.yaml#/definitions/string
    enum: [auto, "off"]
    default: auto
    description: Whether writes are timed against the scan where it can be followed.

  dbilcd,wire-format:
    $ref: /schemas/types.yaml#/definitions/string
    enum: [rgb565, rgb666, rgb444]
    description: Pixels on the wire.

patternProperties:
  "^dbilcd,gamma-table[0-7]$":
    $ref: /schemas/types.yaml#/definitions/uint8-array
    minItems: 28
    maxItems: 30
    description: A gamma bank, as the parameters of command E0h and then those of E1h.

required:
  - compatible
  - reg
  - dc-gpios

dependencies:
  width-mm: [height-mm]
  height-mm: [width-mm]

allOf:
  - $ref: /schemas/spi/spi-peripheral-props.yaml#

  - if:
      properties:
        compatible:
          contains:
            const: sitronix,st7789v-dbi
    then:
      patternProperties:
        "^dbilcd,gamma-table[0-7]$":
          $ref: /schemas/types.yaml#/definitions/uint8-array
          minItems: 28
          maxItems: 28

  - if:
      properties:
        compatible:
          contains:
            const: ilitek,ili9341-dbi
    then:
      properties:
        dbilcd,wire-format:
          enum: [rgb565, rgb666]

      patternProperties:
        "^dbilcd,gamma-table[0-7]$":
          $ref: /schemas/types.yaml#/definitions/uint8-array
          minItems: 30
          maxItems: 30

        "^dbilcd,retrace-(front|back)$":
          $ref: /schemas/types.yaml#/definitions/uint32
          oneOf:
            - const: 0
            - minimum: 2

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        display@0 {
            compatible = "sitronix,st7789v-dbi";
            reg = <0>;
            spi-max-frequency = <32000000>;
            dc-gpios = <&gpio 25 GPIO_ACTIVE_HIGH>;
            reset-gpios = <&gpio 24 GPIO_ACTIVE_HIGH>;
            te-gpios = <&gpio 23 GPIO_ACTIVE_HIGH>;
            backlight = <&backlight>;
            rotation = <90>;

            dbilcd,invert;
            dbilcd,color-mode = "eight";
            dbilcd,partial-lines = <40>;
            dbilcd,gamma-bank = <4>;
            dbilcd,gamma-table4 = [d0 00 02 07 0b 1a 31 54 40 29 12 12 12 17
                                   d0 00 02 07 05 25 2d 44 44 1c 18 16 1c 1d];

            panel-timing {
                hactive = <135>;
                vactive = <240>;
                hback-porch = <52>;
                vback-porch = <40>;
            };
        };
    };
...
