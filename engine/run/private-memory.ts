// Node tells only the resident size. That counts the files that Polars maps, which the system can drop at any time.
import { readFileSync } from 'node:fs';
import { nativeCall } from './native-call.ts';

/** `struct rusage_info_v0` of <sys/resource.h>, in words of 64 bits. The footprint is Activity Monitor's “Memory”. */
const RUSAGE_INFO = { version: 0, words: 12, physFootprint: 9 };
/** `PROCESS_MEMORY_COUNTERS` of <psapi.h>, likewise. Despite its name, this one is the private bytes: Task Manager's “Commit size”. */
const MEMORY_COUNTERS = { words: 9, pagefileUsage: 7 };
/** What `GetCurrentProcess` gives. */
const THIS_PROCESS = -1;

function onMac(): number | undefined {
  const info = new BigUint64Array(RUSAGE_INFO.words);
  const read = nativeCall('int proc_pid_rusage(int pid, int flavor, void *buffer)');
  return read(process.pid, RUSAGE_INFO.version, info) === 0 ? Number(info[RUSAGE_INFO.physFootprint]) : undefined;
}

function onWindows(): number | undefined {
  const counters = new BigUint64Array(MEMORY_COUNTERS.words);
  const read = nativeCall(
    'int K32GetProcessMemoryInfo(intptr_t process, void *counters, uint32_t size)',
    'kernel32.dll',
  );
  return read(THIS_PROCESS, counters, counters.byteLength)
    ? Number(counters[MEMORY_COUNTERS.pagefileUsage])
    : undefined;
}

const onLinux = (): number => Number(/RssAnon:\s*(\d+)/.exec(readFileSync('/proc/self/status', 'latin1'))?.[1]) * 1024;

/** The memory that this process alone holds. Should the system refuse to say, the resident size stands in. */
export function privateBytes(platform = process.platform): number {
  const measure = platform === 'darwin' ? onMac : platform === 'win32' ? onWindows : onLinux;
  return measure() ?? process.memoryUsage.rss();
}
