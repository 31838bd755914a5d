import { constants } from 'node:os';

/** System call numbers on x64 and arm64. */
const REFUSED = {
  // Memory that belongs to no process, and so escapes the memory watch.
  memfd_create: [319, 279],
  memfd_secret: [447, 447],
  shmget: [29, 194],
  msgget: [68, 186],
  semget: [64, 190],
  mq_open: [240, 180],
  // A new user namespace would bring back the right to mount.
  unshare: [272, 97],
  setns: [308, 268],
  mount: [165, 40],
  // Reaching into another process, such as the one that ends the sandbox when its worker dies.
  ptrace: [101, 117],
  process_vm_readv: [310, 270],
  process_vm_writev: [311, 271],
  pidfd_getfd: [438, 438],
  // State shared with the host, and the kernel's largest attack surfaces.
  add_key: [248, 217],
  request_key: [249, 218],
  keyctl: [250, 219],
  syslog: [103, 116],
  bpf: [321, 280],
  perf_event_open: [298, 241],
  userfaultfd: [323, 282],
  io_uring_setup: [425, 425],
  // Its flags lie behind a pointer, where a filter cannot see them. libc falls back on `clone`.
  clone3: [435, 435],
} as const;

const ARCHITECTURES = {
  x64: { column: 0, audit: 0xc000003e, clone: 56, socket: 41 },
  arm64: { column: 1, audit: 0xc00000b7, clone: 220, socket: 198 },
} as const;

const OFFSET = { call: 0, architecture: 4, firstArgument: 16 };
const TEST = { equals: 0x15, atLeast: 0x35, hasBits: 0x45 };
const X32_CALLS = 0x40000000;
const CLONE_NEWUSER = 0x10000000;
/** Unix, IPv4 and IPv6. Others, such as vsock, are not confined by a network namespace. */
const SOCKET_FAMILIES = [1, 2, 10];

type Instruction = [code: number, skipIfTrue: number, skipIfFalse: number, operand: number];

const load = (offset: number): Instruction => [0x20, 0, 0, offset];
const ALLOW: Instruction = [0x06, 0, 0, 0x7fff0000];
const fail = (errno: number): Instruction => [0x06, 0, 0, 0x00050000 | errno];
const when = (test: number, operand: number, ...then: Instruction[]): Instruction[] => [
  [test, 0, then.length, operand],
  ...then,
];

function encode([code, skipIfTrue, skipIfFalse, operand]: Instruction): Buffer {
  const bytes = Buffer.alloc(8);
  bytes.writeUInt16LE(code, 0);
  bytes.writeUInt8(skipIfTrue, 2);
  bytes.writeUInt8(skipIfFalse, 3);
  bytes.writeUInt32LE(operand, 4);
  return bytes;
}

/** The classic BPF program that `bwrap --seccomp` takes; none on other processors. */
export function seccompFilter(): Buffer | undefined {
  if (process.arch !== 'x64' && process.arch !== 'arm64') return undefined;
  const { column, audit, clone, socket } = ARCHITECTURES[process.arch];
  const { ENOSYS, EPERM, EAFNOSUPPORT } = constants.errno;
  const nativeCalls = [
    load(OFFSET.call),
    ...when(TEST.atLeast, X32_CALLS, fail(ENOSYS)),
    ...Object.values(REFUSED).flatMap((numbers) => when(TEST.equals, numbers[column], fail(ENOSYS))),
    ...when(
      TEST.equals,
      clone,
      load(OFFSET.firstArgument),
      ...when(TEST.hasBits, CLONE_NEWUSER, fail(EPERM)),
      ALLOW,
    ),
    ...when(
      TEST.equals,
      socket,
      load(OFFSET.firstArgument),
      ...SOCKET_FAMILIES.flatMap((family) => when(TEST.equals, family, ALLOW)),
      fail(EAFNOSUPPORT),
    ),
    ALLOW,
  ];
  const program = [load(OFFSET.architecture), ...when(TEST.equals, audit, ...nativeCalls), fail(ENOSYS)];
  return Buffer.concat(program.map(encode));
}
