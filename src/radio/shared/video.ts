import { planClock } from '../../fpga/boards/clock.js';
import { switchSetting } from '../../fpga/design/settings.js';

/** The pixel clock of 640 × 480 at 60 Hz. Monitors take the 25 to 25.125 MHz that the boards can make. */
export const VGA_PIXEL_HZ = 25_175_000;

export const videoSetting = switchSetting({
  default: (board) => board.wiring.vga_hsync !== undefined && planClock(board, VGA_PIXEL_HZ) !== undefined,
  help: 'Shows the text on a VGA monitor. Off leaves out the screen and its PLL',
});
