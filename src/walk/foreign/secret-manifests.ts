/** The files of Compose and of kustomize, which may declare a file of any name to be a secret. */
export const SECRET_MANIFEST = /^(?:(?:docker-)?(?:compose|stack)(?:[.-].*)?|kustomization)\.ya?ml$/i;

/** Where a project keeps manifests that reach up to its other folders. */
export const MANIFEST_FOLDER = /^\.?(?:docker|compose|docker-compose|deploy(?:ments?)?|devcontainer|infra|ops)$/i;

/** `$PWD`, or a variable with a default. */
const VARIABLE = /\$\{\w+:?-([^}]*)\}|\$\{PWD\}|\$PWD\b/g;
const SECRETS_BLOCK = /^(?:secrets|secretGenerator):.*(?:\r?\n(?:[ #-].*)?)*/gm;
/** Compose's `file: PATH`, or kustomize's list after `files:`. */
const FILES = /\bfile: *([^\s,}]+)|\bfiles: *(?:\[([^\]]*)|((?:\r?\n *(?:- +[^\s:]+ *)?(?=\r?\n|$))+))/g;

/** The paths are relative to the manifest. */
export function secretsDeclaredIn(manifest: string): string[] {
  const lists = (manifest.match(SECRETS_BLOCK) ?? []).flatMap((block) => [
    ...block
      .replace(/#.*/g, '')
      .replace(VARIABLE, (_, fallback?: string) => fallback ?? '.')
      .matchAll(FILES),
  ]);
  const entries = lists.flatMap(([, one, flow, items]) => (one ?? flow ?? items).split(/[\s,"']+/));
  // An entry of kustomize may be `KEY=PATH`.
  return entries.filter((entry) => /\w/.test(entry)).map((entry) => entry.replace(/^.*=/, ''));
}
