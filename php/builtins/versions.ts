/** The versions that the data describes. A set of them is a bit mask in this order, so only append. */
export const BUILTIN_VERSIONS = ['7.4', '8.0', '8.1', '8.2', '8.3', '8.4', '8.5'] as const;
export type BuiltinVersion = (typeof BUILTIN_VERSIONS)[number];

function rank(version: string): number {
  const [major = NaN, minor = 0] = version.split('.').map((part) => Number.parseInt(part, 10));
  return major * 100 + minor;
}

/** The described version nearest to one such as `8.2` or `8.2.7`; the newest for text that is no version. */
export function nearestBuiltinVersion(phpVersion: string): BuiltinVersion {
  const wanted = rank(phpVersion);
  return BUILTIN_VERSIONS.findLast((version) => !(rank(version) > wanted)) ?? BUILTIN_VERSIONS[0];
}

export function versionBit(version: BuiltinVersion): number {
  return 1 << BUILTIN_VERSIONS.indexOf(version);
}
