/**
 * `make -n` still runs `$(shell …)`, `$(MAKE)` and `+` lines, so it is given only these Makefiles, which have none.
 * Every variable is used and `all` needs every target, so that each line shows in the commands that make prints.
 */
const COMMENTS = ['# Build the "real" thing', "# Don't run this twice", '# One flag a line, \\\n  as below'];

const ASSIGNMENTS = [
  (name) => `${name} = -O2 -Wall`,
  (name) => `${name} := main.o util.o \\\n\tparse.o \\\n\tprint.o`,
  (name) => `${name} ?= -I include \\\n    -I lib`,
  (name) => `${name} = -DNAME="two words"\n${name} += -g`,
  (name) => `${name} := $(patsubst %.c,%.o,a.c b.c)`,
  (name) => `ifdef DEBUG\n  ${name} = -g -O0\nelse\n  ${name} = -O2\nendif`,
  (name) => `ifeq ($(DEBUG),1)\n    ${name} := debug\nelse\n    ${name} := release\nendif`,
  (name) => `define ${name}\n  --level 3\nendef`,
];

const COMMANDS = [
  (value) => `\tcc ${value} -o $@`,
  (value) => `\t@echo "building $@ from its parts" ${value}`,
  (value) => `\t-rm -f ${value}`,
  (value) => `\tcc -c \\\n\t\t${value} \\\n\t\t-o $@`,
  (value) => `\tfor name in ${value}; do \\\n\t  echo "found $$name here"; \\\n\tdone`,
  (value) => `\tprintf '%s: is ready\\n' ${value}`,
  (value) => `\tLANG=C sort ${value} > $@.txt`,
  (value) => `\t# the slow part\n\ttar cf $@.tar ${value}`,
  (value) => `ifdef DEBUG\n\techo 'with symbols' ${value}\nelse\n\tstrip ${value}\nendif`,
];

const TARGETS = ['build', 'test', 'lint', 'docs', 'install', 'clean', 'dist'];

function makefile({ below, pick, shuffled }) {
  const targets = shuffled(TARGETS).slice(0, 2 + below(4));
  const variable = (target) => `${target.toUpperCase()}_FLAGS`;
  const commented = (text) => (below(3) === 0 ? `${pick(COMMENTS)}\n${text}` : text);
  const recipe = (target) => Array.from({ length: 1 + below(3) }, () => pick(COMMANDS)(`$(${variable(target)})`));
  const parts = [
    ...targets.map((target) => commented(pick(ASSIGNMENTS)(variable(target)))),
    `.PHONY: all ${targets.join(' ')}`,
    `all: ${targets.join(pick([' ', ' \\\n  ']))}`,
    ...targets.map((target) => commented([`${target}:`, ...recipe(target)].join('\n'))),
  ];
  return `${parts.join('\n\n')}\n`;
}

export const generatedMakefiles = (count, random) =>
  Array.from({ length: count }, (_, index) => ({
    source: `generated Makefile ${index}`,
    name: 'Makefile',
    text: makefile(random),
  }));
