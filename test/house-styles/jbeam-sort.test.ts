import fc from 'fast-check';
import { expect, test } from 'vitest';
import { sortNodes } from '../../src/house-styles/jbeam/nodes/sort.js';
import { SourceError } from '../../src/house-styles/jbeam/source.js';

const part = (nodes, rest = '') => `{"p":{"nodes":[${nodes}]${rest}}}`;
const NEW_GROUP = '// Sorted here by side: give this group a name\n{"group": "new_group"}';
const SWAPPED = '["n0",0,0,2],["n1",0,0,1]';
const SORTED = '["n0",0,0,1],["n1",0,0,2]';

test.each([
  ['by z, then y', '["a7",0,2,1],["a8",0,1,1],["a9",0,9,-1]', '["a0",0,9,-1],["a1",0,1,1],["a2",0,2,1]'],
  ['ties keep their order', '["a1",0.01,1,1],["a0",0,1,1.0]', '["a0",0.01,1,1],["a1",0,1,1.0]'],
  ['exact numbers', '["a0",0,0,1.00000000000000000001] ["a1",0,0,1]', '["a0",0,0,1] ["a1",0,0,1.00000000000000000001]'],
  ['one vertex', '["a5",0,0,0],{"w":1},["tip",0,0,0]', '["a0",0,0,0],{"w":1},["tip",0,0,0]'],
  [
    'comments go with their row',
    '\n\t//all\n\t["a0",0,0,2], //high\n\t//low\n\t["a1", /*x*/ 0,0,1]',
    '\n\t//all\n\t//low\n\t["a0", /*x*/ 0,0,1],\n\t["a1",0,0,2] //high\n\t',
  ],
  [
    'a stray joins its side',
    '{"group":"l"},["l0",0.09,0,0],["l1",-1,0,0],["l2",1,0,1],{"group":"r"},["r0",-1,0,1]',
    '{"group":"l"},["l0",0.09,0,0],["l1",1,0,1],{"group":"r"},["r0",-1,0,0], ["r1",-1,0,1]',
  ],
  [
    'a new left group goes first',
    '{"group":"m"},["a0",-0.09,0,0],["a1",1,0,0]',
    `${NEW_GROUP}, ["al0",1,0,0], {"group":"m"},["a0",-0.09,0,0]`,
  ],
  [
    'a new right group goes last, and the rows below keep their group',
    '{"group":"m"},["a0",0,0,0],["a1",-1,0,0],["a2",0,0,1],["tip",0,0,0]',
    `{"group":"m"},["a0",0,0,0],["a1",0,0,1],${NEW_GROUP}, ["ar0",-1,0,0], {"group": "m"},["tip",0,0,0]`,
  ],
  [
    'a new middle group goes between',
    '["bl0",1,0,0],{"group":"r"},["br0",-1,0,0],["br1",0,0,0]',
    `["bl0",1,0,0],${NEW_GROUP}, ["bm0",0,0,0], {"group":"r"},["br0",-1,0,0]`,
  ],
])('%s', (_name, input, output) => {
  expect(sortNodes(part(input))).toBe(part(output));
  expect(sortNodes(part(output))).toBe(part(output));
});

test.each([
  ',"beams":[["id1:","id2:"],["@","x"],["x","@",{"breakGroup":"n0"}]] /*n0*/',
  ',"beams":[["@","n00"]],"information":{"name":"n0","parts":["n0"]},"slotType":"n0","n0":1',
  ',"flexbodies":[["mesh","[group]:"],["n0",["n0"]]],"rails":{"r":{"links:":["@"]}}',
  ',"props":[["func","mesh","idRef:"],["n0","n0","@"]],"engine":{"torqueReactionNodes:":["@"],"soundNode":"@"}',
  '},"other":{"beams":[["@","x"]]',
  '},"variant":{"nodes":[["n0",0,0,9]],"beams":[["n0","x"]]',
])('only references follow a renamed node: %s', (rest) => {
  expect(sortNodes(part(SWAPPED, rest.replaceAll('@', 'n0')))).toBe(part(SORTED, rest.replaceAll('@', 'n1')));
});

test.each(['[]', '{}', '{"p":{"beams":[]}}', part(''), `{"first":{},"p":{"nodes":[${SWAPPED}]}}`])(
  'nothing to sort in %s',
  (text) => expect(sortNodes(text)).toBe(text),
);

test.each([
  [part('["a0",1,0,0],/**/["b0",-1,0,0]'), /no row separates/],
  [part('["a0",1,0,1],{"w":1},["a1",1,0,0]'), /splits the "a" nodes/],
  [part('["a0",1,0,1],{},["b0",1,0,0],{}'), /second group of left/],
  [part('["l0",1,0,0],["l1",1,0,1],["l2",-1,0,0],{"nodeWeight":2},["r0",-1,0,1]'), /"nodeWeight" differs/],
  [part('["a1",0,0,0],["a1",0,0,1]'), /two nodes are named "a1"/],
  [part('["a1",0,0,0],["a0",0,0,1,{}]'), /two nodes would be named "a0"/],
  [part('["a1",0,0,0]', ',"beams":[["a1","a0"]]'), /"a0", which is in use/],
  [part(SWAPPED, ',"widget":{"aim":"n0"}'), /may or may not/],
  [part(SWAPPED, '},"q":{"nodes":[["n0",0,0,0]]},"r":{"beams":[["n0","x"]]'), /more than one part/],
])('refuses %s', (text, reason) => expect(() => sortNodes(text)).toThrow(reason));

test('sorting keeps comments and where beams lead, and is stable', () => {
  const gap = fc.constantFrom(',', ' ', '', ',\n  ', ', //c\n', '\n/*c*/', ' /*c*/ , ', '\n//c\n,');
  const vertex = fc.tuple(fc.constantFrom(-1, 0, 1), fc.nat(1), fc.nat(2), gap);
  const groups = fc.array(fc.array(vertex, { minLength: 1, maxLength: 6 }), { minLength: 1, maxLength: 3 });
  const rowsOfBeams = (text) =>
    text.match(/(?<=\[)"\w+"(?=\])/g).map((name) => text.split(`[${name},`)[1].split(']')[0]);
  let changed = 0;
  const check = (allGroups) => {
    let nodes = '';
    let beams = '';
    for (const [group, vertices] of allGroups.entries()) {
      nodes += `{"group":"g${group}"}`;
      for (const [at, [x, y, z, separator]] of vertices.entries()) {
        nodes += `["${'abc'[group]}${9 - at}",${x}.0${group}${at},${y},${z}]${separator}`;
        beams += `["${'abc'[group]}${9 - at}"]`;
      }
    }
    const text = part(nodes, `,"beams":[${beams}]`);
    let sorted = text;
    try {
      sorted = sortNodes(text);
    } catch (error) {
      expect(error).toBeInstanceOf(SourceError);
      expect(error.message).toMatch(/second group|would not divide/);
      return;
    }
    changed++;
    expect(rowsOfBeams(sorted)).toEqual(rowsOfBeams(text));
    expect(sorted.match(/[/*]c/g)?.length).toBe(text.match(/[/*]c/g)?.length);
    expect(sortNodes(sorted)).toBe(sorted);
  };
  fc.assert(fc.property(groups, check), { seed: 8, numRuns: 500 });
  expect(changed).toBeGreaterThan(200);
});
