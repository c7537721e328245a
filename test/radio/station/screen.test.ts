import { expect, test } from 'vitest';
import { SCREEN_MEMORY } from '../../../sim/monitor.js';
import { readMemory } from '../../helpers/screen.js';
import { stationBench } from '../../helpers/station.js';

const x = (count) => 'X'.repeat(count);
const GREETING_LINES = 3;

test.each([
  ['shows lower case as upper case', 'cq de [n0call]@z_', ['CMD: CQ DE [N0CALL]@Z_']],
  ['goes on in the next line', x(125), [`CMD: ${x(59)}`, x(64), 'XX']],
  ['ends a line at a space near its end', `${x(50)} A B C`, [`CMD: ${x(50)} A`, 'B C']],
  ['adds no line after a full one', `${x(59)}\r`, [`CMD: ${x(59)}`, 'ERROR: NO SUCH COMMAND. TRY HELP']],
  ['rubs out with backspace', 'ABCD\b\b\bE', ['CMD: AE']],
  ['does not rub out past the start of the line', `${x(60)}\b\b\bD`, [`CMD: ${x(59)}`, 'D']],
  ['does not wrap for rubbing out near the edge', `${x(55)}\b\bA`, [`CMD: ${x(53)}A`]],
])('the screen %s', (_, text, lines) => {
  const { sim, answerTo } = stationBench({ watch: [SCREEN_MEMORY] });
  answerTo(`\x03${text}`);
  expect(readMemory(sim).slice(GREETING_LINES).filter(Boolean)).toEqual(lines);
});

test('after its last line the screen starts again at the top, and with type_ahead one line sooner', () => {
  const { sim, command } = stationBench({ watch: [SCREEN_MEMORY] });
  for (let number = 1; number <= 7; number++) command(`serial ${number}`);
  expect([...readMemory(sim).slice(0, 2), readMemory(sim)[15]]).toEqual(['SERIAL=7', '', 'CMD: SERIAL 7']);
  command('type_ahead on');
  for (let number = 11; number <= 17; number++) command(`serial ${number}`);
  expect([...readMemory(sim).slice(0, 3), readMemory(sim)[15]]).toEqual(['CMD: SERIAL 17', 'SERIAL=17', '', 'TX>']);
});
