// VS Code finds markup in some strings, and ours hold file names and the lines of configs.

/** In a notification, `[text](command:…)` would be a link that runs a command. */
export const withoutLinks = (text: string): string => text.replaceAll('](', '] (');

/** In the status bar, `$(name)` would be an icon. A space that has no width parts the two characters. */
export const withoutIcons = (text: string): string => text.replaceAll('$(', '$\u200b(');
