import { canMakeClock, switchSetting } from 'markspace';
import { VGA_PIXEL_HZ } from 'markspace/parts';

export const videoSetting = switchSetting({
  default: (board) => board.wiring.vga_hsync !== undefined && canMakeClock(board, VGA_PIXEL_HZ),
  help: 'Shows the text on a VGA monitor. Off leaves out the screen and its PLL',
});
