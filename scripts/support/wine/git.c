// A git.exe for wine, which hands its work to the git of Linux by way of git.sh, whose path is SCRIPT.
// Wine can start a program of Linux but shares no pipe with it, so the three streams go through files.
#include <fcntl.h>
#include <io.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <windows.h>

/** UTF-8, with a path on drive Z:, which is the root of Linux, as Linux spells it. It may follow a `=`. */
static char *for_linux(const wchar_t *wide) {
  int size = WideCharToMultiByte(CP_UTF8, 0, wide, -1, NULL, 0, NULL, NULL);
  char *text = malloc(size);
  WideCharToMultiByte(CP_UTF8, 0, wide, -1, text, size, NULL, NULL);
  char *equals = strchr(text, '=');
  char *path = equals && strncmp(text, "Z:", 2) ? equals + 1 : text;
  if (strncmp(path, "Z:", 2)) return text;
  memmove(path, path + 2, strlen(path) - 1);
  while ((path = strchr(path, '\\'))) *path = '/';
  return text;
}

static void copy(int from, int to) {
  static char bytes[1 << 16];
  _setmode(from, _O_BINARY);
  _setmode(to, _O_BINARY);
  for (int size; (size = _read(from, bytes, sizeof bytes)) > 0;) _write(to, bytes, size);
}

int wmain(int argc, wchar_t **argv, wchar_t **env) {
  int variables = 0, count = 0;
  while (env[variables]) variables++;
  char **args = calloc(argc + variables + 8, sizeof *args);
  args[count++] = "/bin/sh";
  args[count++] = SCRIPT;

  wchar_t streams[3][MAX_PATH], cwd[4096];
  for (int stream = 0; stream < 3; stream++) {
    swprintf(streams[stream], MAX_PATH, L"Z:%s.%lu.%d", SCRIPT, GetCurrentProcessId(), stream);
    args[count++] = for_linux(streams[stream]);
  }
  GetCurrentDirectoryW(ARRAYSIZE(cwd), cwd);
  char *(*unix_name)(wchar_t *) = (void *)GetProcAddress(GetModuleHandleA("kernel32"), "wine_get_unix_file_name");
  args[count++] = unix_name(cwd);
  for (int at = 0; at < variables; at++)
    if (!wcsncmp(env[at], L"GIT_", 4) || !wcsncmp(env[at], L"XDG_", 4) || !wcsncmp(env[at], L"HOME=", 5))
      args[count++] = for_linux(env[at]);
  args[count++] = "--";
  for (int at = 1; at < argc; at++) args[count++] = for_linux(argv[at]);

  int input = _wopen(streams[0], _O_WRONLY | _O_CREAT | _O_TRUNC, 0600);
  copy(0, input);
  _close(input);
  int (*spawn)(char **, int) = (void *)GetProcAddress(GetModuleHandleA("ntdll"), "__wine_unix_spawnvp");
  int status = spawn(args, TRUE);
  for (int stream = 1; stream < 3; stream++) copy(_wopen(streams[stream], _O_RDONLY | _O_TEMPORARY), stream);
  _wunlink(streams[0]);
  return status;
}
