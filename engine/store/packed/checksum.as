// XXH64 with a seed of 0. Its four lanes are at the start of memory.
const P1: u64 = 0x9e3779b185ebca87;
const P2: u64 = 0xc2b2ae3d27d4eb4f;
const P3: u64 = 0x165667b19e3779f9;
const P4: u64 = 0x85ebca77c2b2ae63;
const P5: u64 = 0x27d4eb2f165667c5;

function mixed(lane: u64, input: u64): u64 {
  return rotl<u64>(lane + input * P2, 31) * P1;
}

export function reset(): void {
  store<u64>(0, P1 + P2);
  store<u64>(8, P2);
  store<u64>(16, 0);
  store<u64>(24, 0 - P1);
}

/** Takes whole stripes of 32 bytes. */
export function add(at: usize, end: usize): void {
  for (; at < end; at += 32) {
    for (let lane: usize = 0; lane < 32; lane += 8) store<u64>(lane, mixed(load<u64>(lane), load<u64>(at + lane)));
  }
}

/** Takes the last bytes, which fill no stripe, and gives the low half of the hash. */
export function finish(at: usize, end: usize, length: f64): u32 {
  let hash = P5;
  if (length >= 32) {
    hash = rotl<u64>(load<u64>(0), 1) + rotl<u64>(load<u64>(8), 7);
    hash += rotl<u64>(load<u64>(16), 12) + rotl<u64>(load<u64>(24), 18);
    for (let lane: usize = 0; lane < 32; lane += 8) hash = (hash ^ mixed(0, load<u64>(lane))) * P1 + P4;
  }
  hash += <u64>length;
  for (; at + 8 <= end; at += 8) hash = rotl<u64>(hash ^ mixed(0, load<u64>(at)), 27) * P1 + P4;
  for (; at + 4 <= end; at += 4) hash = rotl<u64>(hash ^ (<u64>load<u32>(at) * P1), 23) * P2 + P3;
  for (; at < end; at++) hash = rotl<u64>(hash ^ (<u64>load<u8>(at) * P5), 11) * P1;
  hash = (hash ^ (hash >> 33)) * P2;
  hash = (hash ^ (hash >> 29)) * P3;
  return <u32>(hash ^ (hash >> 32));
}
