import { expect, test, vi } from 'vitest';
import { privateBytes } from '../../../engine/run/private-memory.ts';
import { nativeCall } from '../../../engine/run/native-call.ts';

vi.mock(import('../../../engine/run/native-call.ts'), { spy: true });

const MIB = 2 ** 20;
const [RESIDENT, PRIVATE] = [1357 * MIB, 96 * MIB];

/** Stands in for the system's function. The C compiler's rules lay the structure out, from its documented fields. */
async function answerWith(fields: [type: string, name: string][], values: Record<string, number>, status: number) {
  const { default: koffi } = await import('koffi');
  const layout = koffi.struct(Object.fromEntries(fields.map(([type, name]) => [name, type])));
  vi.mocked(nativeCall).mockReturnValueOnce((...given) => {
    const { buffer } = given.find((value) => typeof value === 'object') as ArrayBufferView;
    expect(buffer.byteLength).toBe(koffi.sizeof(layout));
    for (const [name, value] of Object.entries(values))
      new DataView(buffer).setBigUint64(koffi.offsetof(layout, name), BigInt(value), true);
    return status;
  });
}

const all = (type: string, names: string) => names.split(/\s+/).map((name): [string, string] => [type, name]);

const RUSAGE_INFO_V0 = [
  ...all('uint8_t[16]', 'ri_uuid'),
  ...all(
    'uint64_t',
    `ri_user_time ri_system_time ri_pkg_idle_wkups ri_interrupt_wkups ri_pageins ri_wired_size ri_resident_size
     ri_phys_footprint ri_proc_start_abstime ri_proc_exit_abstime`,
  ),
];
const PROCESS_MEMORY_COUNTERS = [
  ...all('uint32_t', 'cb PageFaultCount'),
  ...all(
    'size_t',
    `PeakWorkingSetSize WorkingSetSize QuotaPeakPagedPoolUsage QuotaPagedPoolUsage QuotaPeakNonPagedPoolUsage
     QuotaNonPagedPoolUsage PagefileUsage PeakPagefileUsage`,
  ),
];

test('on macOS it is the footprint, and on Windows the private bytes', async () => {
  await answerWith(RUSAGE_INFO_V0, { ri_resident_size: RESIDENT, ri_phys_footprint: PRIVATE }, 0);
  expect(privateBytes('darwin')).toBe(PRIVATE);
  await answerWith(PROCESS_MEMORY_COUNTERS, { WorkingSetSize: RESIDENT, PagefileUsage: PRIVATE }, 1);
  expect(privateBytes('win32')).toBe(PRIVATE);
});

test('where the system refuses, the resident size stands in', async () => {
  vi.spyOn(process.memoryUsage, 'rss').mockReturnValueOnce(RESIDENT).mockReturnValueOnce(RESIDENT);
  await answerWith(RUSAGE_INFO_V0, {}, -1);
  expect(privateBytes('darwin')).toBe(RESIDENT);
  await answerWith(PROCESS_MEMORY_COUNTERS, {}, 0);
  expect(privateBytes('win32')).toBe(RESIDENT);
});
