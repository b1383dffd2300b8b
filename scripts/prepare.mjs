// npm runs this to build the package when it packs it or installs it from git.
import { nodeInRoot } from './support/project.mjs';

// A global install from git leaves the build's tools out.
nodeInRoot('scripts/tools.mjs');
nodeInRoot('scripts/build.mjs');
