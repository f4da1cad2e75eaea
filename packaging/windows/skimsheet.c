// The `skimsheet` command on Windows. It starts the command line on the Node that the package holds.
//
// The app's own runtime will not do, since it is a GUI program: it cannot read the console, and its UTF-8 is shown in
// the OEM code page. Nor will a batch file, since cmd.exe would read the `>` in an argument as a redirection.
#include <stdio.h>
#include <wchar.h>
#include <windows.h>

// The most that Windows allows for a path or a command line.
#define LONGEST 32768

static int fail(const char *what) {
  fprintf(stderr, "error: %s (Windows error %lu).\n", what, GetLastError());
  return 1;
}

// All that follows the program's name, exactly as it was typed.
static const wchar_t *arguments(void) {
  const wchar_t *at = GetCommandLineW();
  for (BOOL quoted = FALSE; *at && (quoted || (*at != L' ' && *at != L'\t')); at++) quoted ^= *at == L'"';
  return at;
}

// Node hears Ctrl+C too, and must have time to clean up.
static BOOL WINAPI leave_to_node(DWORD event) {
  return event == CTRL_C_EVENT || event == CTRL_BREAK_EVENT;
}

// Node ends if this program is killed. What Node starts is left out, so the app outlives `skimsheet FILE`.
static void tie_to_us(HANDLE process) {
  JOBOBJECT_EXTENDED_LIMIT_INFORMATION limits = {0};
  limits.BasicLimitInformation.LimitFlags = JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE | JOB_OBJECT_LIMIT_SILENT_BREAKAWAY_OK;
  HANDLE job = CreateJobObjectW(NULL, NULL);
  if (SetInformationJobObject(job, JobObjectExtendedLimitInformation, &limits, sizeof limits))
    AssignProcessToJobObject(job, process);
}

int main(void) {
  static wchar_t bin[LONGEST], command[LONGEST];
  if (!GetModuleFileNameW(NULL, bin, LONGEST)) return fail("Skimsheet cannot find its own folder");
  *wcsrchr(bin, L'\\') = 0;
  const wchar_t *form = L"\"%ls\\..\\node\\node.exe\" \"%ls\\..\\app.asar.unpacked\\dist\\cli.cjs\"%ls";
  if (_snwprintf(command, LONGEST - 1, form, bin, bin, arguments()) < 0) {
    SetLastError(ERROR_FILENAME_EXCED_RANGE);
    return fail("The command is too long");
  }

  // NODE_OPTIONS is meant for the user's own Node. The app's runtime ignores it too.
  SetEnvironmentVariableW(L"NODE_OPTIONS", NULL);
  SetConsoleCtrlHandler(leave_to_node, TRUE);
  STARTUPINFOW startup = {
      .cb = sizeof startup,
      .dwFlags = STARTF_USESTDHANDLES,
      .hStdInput = GetStdHandle(STD_INPUT_HANDLE),
      .hStdOutput = GetStdHandle(STD_OUTPUT_HANDLE),
      .hStdError = GetStdHandle(STD_ERROR_HANDLE),
  };
  PROCESS_INFORMATION node;
  if (!CreateProcessW(NULL, command, NULL, NULL, TRUE, CREATE_SUSPENDED, NULL, NULL, &startup, &node))
    return fail("Skimsheet cannot start its node.exe; install Skimsheet again");
  tie_to_us(node.hProcess);
  ResumeThread(node.hThread);
  WaitForSingleObject(node.hProcess, INFINITE);
  DWORD status = 1;
  GetExitCodeProcess(node.hProcess, &status);
  return (int)status;
}
