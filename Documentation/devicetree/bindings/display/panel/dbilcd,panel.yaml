# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/panel/dbilcd,panel.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Small LCD controllers on SPI

maintainers:
  - Dbilcd maintainers <maintainers@users.noreply.dbilcd.example>

description: |
  A controller with its own frame memory, and the glass that it drives.
  The wiring is spelt as for panel-mipi-dbi-spi.

  dbilcd,ref-stn and dbilcd,ref-tft are reference controllers that exist only
  in an emulator.

  Each control of the driver takes its default from a property here. Lines are
  counted in the picture as the user sees it, after rotation and offsets.

$defs:
  color:
    oneOf:
      - $ref: /schemas/types.yaml#/definitions/uint32
        maximum: 0xffffff
      - $ref: /schemas/types.yaml#/definitions/string

properties:
  compatible:
    enum:
      - dbilcd,ref-stn
      - dbilcd,ref-tft
      - galaxycore,gc9a01-dbi
      - himax,hx8357d-dbi
      - ilitek,ili9325-spi
      - ilitek,ili9341-dbi
      - ilitek,ili9342c-dbi
      - ilitek,ili9486-dbi
      - ilitek,ili9488-dbi
      - sitronix,st7735r-dbi
      - sitronix,st7735s-dbi
      - sitronix,st7789v-dbi
      - sitronix,st7796s-dbi
      - ultrachip,uc1698u-spi

  reg:
    maxItems: 1

  clocks:
    maxItems: 1
    description:
      The clock from which the SPI host makes its own, where that falls as the
      system idles. It is held up while frames flow.

  spi-3wire:
    description: The chip answers on its one data pin, SDA, and not on SDO.

  spi-cpha: true
  spi-cpol: true

  dc-gpios:
    maxItems: 1
    description:
      D/CX. Logical 1 marks data, and 0 a command. Without it, the bus is
      3-wire with 9-bit words; the ILI9325 has a start byte instead.

  dbilcd,boot-on:
    type: boolean
    description:
      The boot loader has set the chip up and left a picture on the glass. The
      supplies, reset pin and backlight stay as they are, and the picture stays
      until the first frame replaces it.

  dbilcd,latch16:
    type: boolean
    description: A 16-bit shift register stands between SPI and the chip's parallel bus.

  dbilcd,start-byte:
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [0x70, 0x74]
    default: 0x70
    description: The ILI9325's start byte, which is 0x74 if its ID pin is high.

  dbilcd,shrink-on-write:
    type: boolean
    description: The ILI9325 is of the original silicon, which can resize what is written.

  firmware-name:
    maxItems: 1
    description:
      An init file in the format of panel-mipi-dbi-spi, to send in place of the
      built-in start-up commands. panel-timing and rotation then refer to the
      picture as the file's address mode makes it.

  dbilcd,init:
    $ref: /schemas/types.yaml#/definitions/uint32-array
    minItems: 1
    maxItems: 16384
    description: |
      The module's own start-up values, which follow the built-in commands or the
      init file, and count as part of such a file. A cell is one of:
        0x10000NN  command NN; on the ILI9325, register NN
        0x00000NN  a parameter of that command
        0x000NNNN  on the ILI9325, the one value of that register
        0x200NNNN  a wait of NNNN milliseconds
      Commands that program one-time memory are not allowed.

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
    description:
      Pixels on SPI, r5g6b5 by default; dbilcd,wire-format takes precedence. With
      a port it picks 16 or, by default, 18 data lines.

  panel-timing:
    type: object
    additionalProperties: false
    description: |
      With pixels over SPI: the unrotated glass, and its place in the frame
      memory. Without this node the glass shows the whole memory. The chip times
      the scan itself, so the clock, front porches and sync lengths are absent
      or 0.

      With a port: the DPI timing, as in panel-timing.yaml.

    properties:
      hactive:
        $ref: /schemas/types.yaml#/definitions/uint32
        minimum: 1
        maximum: 640

      vactive:
        $ref: /schemas/types.yaml#/definitions/uint32
        minimum: 1
        maximum: 480

      hback-porch:
        $ref: /schemas/types.yaml#/definitions/uint32
        description: Without a port, the first column of the memory that the glass shows.

      vback-porch:
        $ref: /schemas/types.yaml#/definitions/uint32
        description: Without a port, the first row of the memory that the glass shows.

      clock-frequency: true

    patternProperties:
      "^[hv](front-porch|sync-len)$":
        $ref: /schemas/types.yaml#/definitions/uint32

      "^([hv]sync|de|pixelclk)-active$":
        $ref: /schemas/types.yaml#/definitions/uint32
        enum: [0, 1]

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
    maximum: 479
    default: 0
    description: The first line of the lit band.

  dbilcd,partial-lines:
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 480
    default: 0
    description: The height of the lit band, or 0 to light the whole glass.

  dbilcd,partial2-start:
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 479
    default: 0
    description:
      The first line of a second band. The two bands must not overlap and, but
      on ref-tft and the ILI9325, must touch opposite ends of the glass.

  dbilcd,partial2-lines:
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 480
    default: 0
    description: The height of the second band, or 0 for none.

  dbilcd,partial-background:
    $ref: "#/$defs/color"
    description:
      The colour outside the bands, as 0xRRGGBB, or as a string such as "#ff8000"
      or "white". The default is black.

  dbilcd,partial-interval:
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 255
    default: 1
    description: Frames from one refresh of a line outside the bands to the next.

  dbilcd,retrace-front:
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 255
    default: 0
    description: Lines in the front porch, or 0 to let the driver choose.

  dbilcd,retrace-back:
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 255
    default: 0
    description: Lines in the back porch, or 0 to let the driver choose.

  dbilcd,gamma-bank:
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 7
    default: 0
    description:
      The gamma bank in use. Bank 0, and on the ST7789V and ref-tft banks 1 to 3,
      start out filled; any other needs its dbilcd,gamma-tableN.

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

  dbilcd,power-save:
    $ref: /schemas/types.yaml#/definitions/string
    enum: ["off", auto]
    default: "off"
    description: Whether the chip scans less while the picture allows it.

  dbilcd,wire-format:
    $ref: /schemas/types.yaml#/definitions/string
    enum: [rgb565, rgb666, rgb444, auto]
    description:
      Pixels on the wire. auto is rgb565, but rgb444 while large areas move.

  dbilcd,partial-scan:
    $ref: /schemas/types.yaml#/definitions/string
    enum: [rolling, burst]
    default: rolling
    description:
      Whether the background is refreshed a few lines in each frame, or all in
      one.

  dbilcd,partial-drive:
    $ref: /schemas/types.yaml#/definitions/string
    enum: [source, preload, precharge, equalize, ground, float]
    default: source
    description:
      What drives the background. The last three can show only the colour of
      undriven glass.

  dbilcd,partial-guard:
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [0, 1]
    default: 1
    description: Whether the dark lines next to a band are written in every frame.

  dbilcd,partial-entry:
    $ref: /schemas/types.yaml#/definitions/string
    enum: [direct, flash]
    default: direct
    description: Whether a whole frame of background comes before a new band.

  dbilcd,partial-fast-skip:
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [0, 1]
    default: 0
    description:
      Whether unwritten lines are hurried over, and the clock divided. It needs
      a rolling scan, one panel, and pixels over SPI.

  dbilcd,retrace-mask:
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 15
    default: 1
    description: Lines at the end of the retrace in which the columns rest.

  dbilcd,retrace-level:
    $ref: /schemas/types.yaml#/definitions/string
    enum: [black, white, hold]
    default: black
    description: What the columns are driven to in the retrace.

  dbilcd,retrace-middle:
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 7
    default: 4
    description: Lines between two panels, for the gamma ladder to settle.

  dbilcd,retrace-detect:
    $ref: /schemas/types.yaml#/definitions/string
    enum: [de, hsync]
    default: de
    description: The signal by which a DPI host's retrace is found.

  dbilcd,mux-order:
    $ref: /schemas/types.yaml#/definitions/string
    enum: [auto, fixed, alternate]
    default: auto
    description:
      The order of the multiplexer's switches; auto alternates in eight colours
      only.

  dbilcd,zoom:
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [1, 2, 4, 8]
    default: 1
    description:
      On ref-stn, each lit line is so many lines tall. ref-tft has only 2, where
      each 2x2 pixels share a value, and needs a 6-way multiplexer for it.

  dbilcd,mux-ways:
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [3, 6]
    default: 3
    description: Columns that the glass feeds from one amplifier.

  dbilcd,ram-lines:
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 480
    default: 480
    description: Rows of frame memory. Those that no lit panel uses can hold overlays.

  dbilcd,mirror-x:
    type: boolean
    description: Mirror the picture from left to right on the glass.

  dbilcd,mirror-y:
    type: boolean
    description: Mirror the picture from top to bottom on the glass.

  dbilcd,health-interval-ms:
    oneOf:
      - const: 0
      - minimum: 50
        maximum: 3600000
    default: 1000
    description: How often a lit chip is asked whether it has kept its state; 0 for never.

  dbilcd,repaint-interval-ms:
    oneOf:
      - const: 0
      - minimum: 50
        maximum: 3600000
    default: 0
    description:
      How often a lit chip is sent its set-up and its picture again, on boards
      that cannot be read or that lose bytes; 0 for never.

  dbilcd,threshold-microvolt:
    minimum: 1000000
    maximum: 3000000
    description: The RMS threshold of passive glass; 2 V by default, 1.9 V on the UC1698u.

  dbilcd,monochrome:
    type: boolean
    description: The UC1698u's glass has no colour; panel-timing then counts segments.

  dbilcd,contrast:
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 255
    default: 128
    description: Trims the drive voltage of passive glass.

  dbilcd,partial-cross-start:
    $ref: /schemas/types.yaml#/definitions/uint32
    default: 0
    description: Where the lit range starts along the other axis.

  dbilcd,partial-cross-size:
    $ref: /schemas/types.yaml#/definitions/uint32
    default: 0
    description: The size of that range, or 0 for all.

  dbilcd,partial-duty:
    $ref: /schemas/types.yaml#/definitions/string
    enum: [full, reduced]
    description: Whether passive glass is scanned in full, or only in the lit band.

  dbilcd,multi-line:
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [1, 2, 4, 6, 8]
    description: How many lines of passive glass are selected at once.

  dbilcd,scan-swap:
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [0, 1]
    default: 0
    description: Whether the columns are scanned in place of the rows.

  dbilcd,off-state:
    $ref: /schemas/types.yaml#/definitions/string
    enum: [sleep, float]
    default: sleep
    description: What the electrodes do while the display is off.

  port:
    $ref: /schemas/graph.yaml#/properties/port
    description:
      The DPI input. With it, pixels and timing come from another display
      controller, and SPI carries only settings. The ST7789V then has no partial
      display.

  sub-panel:
    type: object
    additionalProperties: false
    description:
      A second glass on the same columns and other gates. Its properties have
      the meanings and limits that they have for the first.

    properties:
      label: true
      width-mm: true
      height-mm: true

      backlight:
        $ref: "#/properties/backlight"

      rotation:
        $ref: "#/properties/rotation"

      panel-timing:
        $ref: "#/properties/panel-timing"

      dbilcd,mirror-x:
        type: boolean
        description: Mirror this glass's picture from left to right.

      dbilcd,mirror-y:
        type: boolean
        description: Mirror this glass's picture from top to bottom.

      dbilcd,threshold-microvolt:
        description: This glass's own threshold.

      dbilcd,gamma-bank:
        $ref: /schemas/types.yaml#/definitions/uint32
        maximum: 7
        description: This glass's own gamma bank.

      dbilcd,gamma-lut:
        $ref: /schemas/types.yaml#/definitions/uint8-array
        minItems: 768
        maxItems: 768
        description: This glass's own colour look-up table.

      dbilcd,partial-background:
        $ref: "#/$defs/color"
        description: This glass's own colour outside the bands.

    patternProperties:
      "^dbilcd,gamma-table[0-7]$":
        oneOf:
          - $ref: /schemas/types.yaml#/definitions/uint8-array
            minItems: 18
            maxItems: 18
          - $ref: /schemas/types.yaml#/definitions/string

      "^dbilcd,partial(2?-(start|lines)|-(interval|guard))$":
        $ref: /schemas/types.yaml#/definitions/uint32

      "^dbilcd,(contrast|multi-line|partial-cross-(start|size)|scan-swap)$":
        $ref: /schemas/types.yaml#/definitions/uint32

      "^dbilcd,(partial-(scan|drive|duty|entry)|tear-sync|wire-format)$":
        $ref: /schemas/types.yaml#/definitions/string

    required:
      - panel-timing

patternProperties:
  "^dbilcd,gamma-table[0-7]$":
    oneOf:
      - $ref: /schemas/types.yaml#/definitions/uint8-array
        minItems: 18
        maxItems: 32
      - $ref: /schemas/types.yaml#/definitions/string
    description: A gamma bank, as the bytes of the chip's gamma registers, positive first.

  # dt-schema decodes by the first type of each pattern, so strings need their own.
  "^dbilcd,gamma-table([0-7])$":
    oneOf:
      - $ref: /schemas/types.yaml#/definitions/string
      - $ref: /schemas/types.yaml#/definitions/uint8-array
    description:
      A gamma bank can also be a string, with those bytes in hexadecimal or as
      in fbtft's gamma property.

required:
  - compatible
  - reg

dependencies:
  width-mm: [height-mm]
  height-mm: [width-mm]
  dbilcd,latch16: [dc-gpios]
  dbilcd,retrace-detect: [port]
  dbilcd,retrace-middle: [sub-panel]
  port: [panel-timing]
  sub-panel: [panel-timing]

allOf:
  - $ref: /schemas/spi/spi-peripheral-props.yaml#

  - if:
      required: [port]
    then:
      properties:
        rotation:
          const: 0

        panel-timing:
          required:
            - clock-frequency
            - hback-porch
            - hfront-porch
            - hsync-len
            - vback-porch
            - vfront-porch
            - vsync-len

        sub-panel: false
        dbilcd,gamma-lut: false
        dbilcd,mirror-x: false
        dbilcd,mirror-y: false
        dbilcd,partial-fast-skip: false
        dbilcd,power-save: false
        dbilcd,retrace-back: false
        dbilcd,retrace-front: false
        dbilcd,tear-sync: false
        dbilcd,wire-format: false
    else:
      properties:
        panel-timing:
          properties:
            clock-frequency:
              const: 0

          patternProperties:
            "^[hv](front-porch|sync-len)$":
              const: 0

  - if:
      properties:
        compatible:
          contains:
            const: dbilcd,ref-tft
    then:
      properties:
        dbilcd,wire-format:
          enum: [rgb565, rgb666]

        dbilcd,zoom:
          maximum: 2

      patternProperties:
        "^dbilcd,gamma-table[0-7]$":
          oneOf:
            - $ref: /schemas/types.yaml#/definitions/uint8-array
              minItems: 18
              maxItems: 18
            - $ref: /schemas/types.yaml#/definitions/string

        "^dbilcd,retrace-(front|back)$":
          $ref: /schemas/types.yaml#/definitions/uint32
          oneOf:
            - const: 0
            - minimum: 2
    else:
      properties:
        dbilcd,partial-background:
          oneOf:
            - $ref: /schemas/types.yaml#/definitions/uint32
              enum: [0x000000, 0xffffff]
            - $ref: /schemas/types.yaml#/definitions/string

        dbilcd,partial-interval:
          enum: [1, 3, 5, 7, 9, 11, 13, 15, 17, 19, 21, 23, 25, 27, 29, 31]

        dbilcd,partial-drive:
          enum: [source, ground, float]

        dbilcd,mux-order: false
        dbilcd,mux-ways: false
        dbilcd,partial-entry: false
        dbilcd,partial-fast-skip: false
        dbilcd,partial-guard: false
        dbilcd,partial-scan: false
        dbilcd,ram-lines: false
        dbilcd,retrace-detect: false
        dbilcd,retrace-level: false
        dbilcd,retrace-mask: false
        dbilcd,retrace-middle: false

  - if:
      properties:
        compatible:
          contains:
            enum:
              - sitronix,st7735r-dbi
              - sitronix,st7735s-dbi
    then:
      properties:
        port: false
        dbilcd,partial-background: false
        dbilcd,partial-drive: false
        dbilcd,partial-interval: false

      patternProperties:
        "^dbilcd,gamma-table[0-7]$":
          oneOf:
            - $ref: /schemas/types.yaml#/definitions/uint8-array
              minItems: 32
              maxItems: 32
            - $ref: /schemas/types.yaml#/definitions/string

        "^dbilcd,retrace-(front|back)$":
          $ref: /schemas/types.yaml#/definitions/uint32
          maximum: 63

      if:
        properties:
          firmware-name: false
          dbilcd,init: false
      then:
        properties:
          panel-timing:
            properties:
              hactive:
                maximum: 132

              vactive:
                maximum: 162

  - if:
      properties:
        compatible:
          contains:
            const: sitronix,st7789v-dbi
    then:
      properties:
        dbilcd,partial-drive: false

      patternProperties:
        "^dbilcd,gamma-table[0-7]$":
          oneOf:
            - $ref: /schemas/types.yaml#/definitions/uint8-array
              minItems: 28
              maxItems: 28
            - $ref: /schemas/types.yaml#/definitions/string

        "^dbilcd,retrace-(front|back)$":
          $ref: /schemas/types.yaml#/definitions/uint32
          maximum: 127

      if:
        properties:
          firmware-name: false
          dbilcd,init: false
      then:
        properties:
          panel-timing:
            properties:
              hactive:
                maximum: 240

              vactive:
                maximum: 320

  - if:
      properties:
        compatible:
          contains:
            const: sitronix,st7796s-dbi
    then:
      properties:
        dbilcd,wire-format:
          enum: [rgb565, rgb666]

        port: false
        dbilcd,partial-drive: false

      patternProperties:
        "^dbilcd,gamma-table[0-7]$":
          oneOf:
            - $ref: /schemas/types.yaml#/definitions/uint8-array
              minItems: 28
              maxItems: 28
            - $ref: /schemas/types.yaml#/definitions/string

        "^dbilcd,retrace-(front|back)$":
          $ref: /schemas/types.yaml#/definitions/uint32
          oneOf:
            - const: 0
            - minimum: 2
              maximum: 255

      if:
        properties:
          firmware-name: false
          dbilcd,init: false
      then:
        properties:
          panel-timing:
            properties:
              hactive:
                maximum: 320

              vactive:
                maximum: 480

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
          oneOf:
            - $ref: /schemas/types.yaml#/definitions/uint8-array
              minItems: 30
              maxItems: 30
            - $ref: /schemas/types.yaml#/definitions/string

        "^dbilcd,retrace-(front|back)$":
          $ref: /schemas/types.yaml#/definitions/uint32
          oneOf:
            - const: 0
            - minimum: 2
              maximum: 127

      if:
        properties:
          firmware-name: false
          dbilcd,init: false
      then:
        properties:
          panel-timing:
            properties:
              hactive:
                maximum: 240

              vactive:
                maximum: 320

  - if:
      properties:
        compatible:
          contains:
            const: ilitek,ili9342c-dbi
    then:
      properties:
        dbilcd,wire-format:
          enum: [rgb565, rgb666]

        port: false
        dbilcd,retrace-back: false
        dbilcd,retrace-front: false

      patternProperties:
        "^dbilcd,gamma-table[0-7]$":
          oneOf:
            - $ref: /schemas/types.yaml#/definitions/uint8-array
              minItems: 30
              maxItems: 30
            - $ref: /schemas/types.yaml#/definitions/string

      if:
        properties:
          firmware-name: false
          dbilcd,init: false
      then:
        properties:
          panel-timing:
            properties:
              hactive:
                maximum: 320

              vactive:
                maximum: 240

  - if:
      properties:
        compatible:
          contains:
            const: ilitek,ili9486-dbi
    then:
      properties:
        dbilcd,wire-format:
          enum: [rgb565, rgb666]

        port: false

      patternProperties:
        "^dbilcd,gamma-table[0-7]$":
          oneOf:
            - $ref: /schemas/types.yaml#/definitions/uint8-array
              minItems: 30
              maxItems: 30
            - $ref: /schemas/types.yaml#/definitions/string

        "^dbilcd,retrace-(front|back)$":
          $ref: /schemas/types.yaml#/definitions/uint32
          oneOf:
            - const: 0
            - minimum: 2
              maximum: 254

      if:
        properties:
          firmware-name: false
          dbilcd,init: false
      then:
        properties:
          panel-timing:
            properties:
              hactive:
                maximum: 320

              vactive:
                maximum: 480

  - if:
      properties:
        compatible:
          contains:
            const: himax,hx8357d-dbi
    then:
      properties:
        dbilcd,wire-format:
          enum: [rgb565, rgb666]

        port: false
        dbilcd,gamma-bank: false
        dbilcd,partial-background: false
        dbilcd,partial-drive: false
        dbilcd,partial-interval: false
        dbilcd,retrace-back: false
        dbilcd,retrace-front: false

      patternProperties:
        "^dbilcd,gamma-table[0-7]$": false

      if:
        properties:
          firmware-name: false
          dbilcd,init: false
      then:
        properties:
          panel-timing:
            properties:
              hactive:
                maximum: 320

              vactive:
                maximum: 480

  - if:
      properties:
        compatible:
          contains:
            const: ilitek,ili9488-dbi
    then:
      properties:
        dbilcd,wire-format:
          enum: [rgb565, rgb666]

        port: false

      patternProperties:
        "^dbilcd,gamma-table[0-7]$":
          oneOf:
            - $ref: /schemas/types.yaml#/definitions/uint8-array
              minItems: 30
              maxItems: 30
            - $ref: /schemas/types.yaml#/definitions/string

        "^dbilcd,retrace-(front|back)$":
          $ref: /schemas/types.yaml#/definitions/uint32
          oneOf:
            - const: 0
            - minimum: 2
              maximum: 29

      if:
        properties:
          firmware-name: false
          dbilcd,init: false
      then:
        properties:
          panel-timing:
            properties:
              hactive:
                maximum: 320

              vactive:
                maximum: 480

  - if:
      properties:
        compatible:
          contains:
            const: galaxycore,gc9a01-dbi
    then:
      properties:
        port: false
        dbilcd,partial-background: false
        dbilcd,partial-drive: false
        dbilcd,partial-interval: false
        dbilcd,retrace-back: false
        dbilcd,retrace-front: false

      patternProperties:
        "^dbilcd,gamma-table[0-7]$":
          oneOf:
            - $ref: /schemas/types.yaml#/definitions/uint8-array
              minItems: 24
              maxItems: 24
            - $ref: /schemas/types.yaml#/definitions/string

      if:
        properties:
          firmware-name: false
          dbilcd,init: false
      then:
        properties:
          panel-timing:
            properties:
              hactive:
                maximum: 240

              vactive:
                maximum: 240

  - if:
      properties:
        compatible:
          contains:
            const: ilitek,ili9325-spi
    then:
      properties:
        dbilcd,wire-format:
          enum: [rgb565, rgb666]

        dbilcd,partial-interval:
          maximum: 29

        panel-timing:
          properties:
            hactive:
              maximum: 240

            vactive:
              maximum: 320

        dc-gpios: false
        firmware-name: false
        port: false
        dbilcd,latch16: false

      patternProperties:
        "^dbilcd,gamma-table[0-7]$":
          oneOf:
            - $ref: /schemas/types.yaml#/definitions/uint8-array
              minItems: 20
              maxItems: 20
            - $ref: /schemas/types.yaml#/definitions/string

        "^dbilcd,retrace-(front|back)$":
          $ref: /schemas/types.yaml#/definitions/uint32
          oneOf:
            - const: 0
            - minimum: 2
              maximum: 14
    else:
      properties:
        dbilcd,shrink-on-write: false
        dbilcd,start-byte: false

  - if:
      properties:
        compatible:
          contains:
            enum:
              - dbilcd,ref-stn
              - ultrachip,uc1698u-spi
    then:
      properties:
        port: false
        te-gpios: false
        dbilcd,color-mode: false
        dbilcd,gamma-bank: false
        dbilcd,partial-background: false
        dbilcd,partial-drive: false
        dbilcd,partial-interval: false
        dbilcd,partial2-lines: false
        dbilcd,partial2-start: false
        dbilcd,retrace-back: false
        dbilcd,retrace-front: false
        dbilcd,tear-sync: false

      patternProperties:
        "^dbilcd,gamma-table[0-7]$": false
    else:
      properties:
        dbilcd,contrast: false
        dbilcd,partial-duty: false
        dbilcd,threshold-microvolt: false

  - if:
      properties:
        compatible:
          contains:
            const: dbilcd,ref-stn
    then:
      properties:
        panel-timing:
          properties:
            vactive:
              maximum: 240

        sub-panel:
          properties:
            panel-timing:
              properties:
                vactive:
                  maximum: 16

        dbilcd,wire-format: false
    else:
      properties:
        dbilcd,multi-line: false
        dbilcd,off-state: false
        dbilcd,partial-cross-size: false
        dbilcd,partial-cross-start: false
        dbilcd,scan-swap: false

  - if:
      properties:
        compatible:
          contains:
            const: ultrachip,uc1698u-spi
    then:
      properties:
        panel-timing:
          properties:
            hactive:
              maximum: 384

            vactive:
              maximum: 160

        dbilcd,partial-duty:
          const: reduced

        dbilcd,wire-format:
          enum: [rgb565, rgb444, auto]

        firmware-name: false
        dbilcd,init: false
        dbilcd,latch16: false

      required:
        - dc-gpios
    else:
      properties:
        dbilcd,monochrome: false

  - if:
      properties:
        compatible:
          not:
            contains:
              enum:
                - dbilcd,ref-stn
                - dbilcd,ref-tft
    then:
      properties:
        sub-panel: false
        dbilcd,zoom: false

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
