const INLINE_FLEXBODIES = `// One flexbody a line, its list of groups included.
.*.flexbodies[*] {
  NoComplexNewLine: true;
}
`;

/** JBFL files to start from. `minimal` also applies where there is no rule file at all. */
export const STARTER_RULES: Record<'minimal' | 'complex', string> = {
  minimal: `// The node table: columns eight wide, coordinates to the millimetre.
.*.nodes[*][*] {
  PadAmount: 8;
  PadDecimals: 3;
}

${INLINE_FLEXBODIES}`,
  complex: `// One node a line, even when it has options of its own.
.*.nodes[*] {
  NoComplexNewLine: true;
}

// Coordinates: columns six wide, to the millimetre.
.*.nodes[*][*] {
  PadAmount: 6;
  PadDecimals: 3;
}

// Names get a wider column.
.*.nodes[*][0] {
  PadAmount: 8;
}

// The table's heading is not aligned.
.*.nodes[0][*] {
  PadAmount: 0;
}

${INLINE_FLEXBODIES}`,
};
