// fxdb/fxdb.h for P/Invoke. That header says what each function does.

using System;
using System.Runtime.InteropServices;
using System.Text;

namespace Fxdb {
  public enum Status {
    Ok = 0,
    Other = 1,
    NotFound = 2,
    Unreadable = 3,
    Damaged = 4,
    NewerVersion = 5,
    Mismatch = 6,
    InvalidArgument = 7,
    WrongType = 8,
    OutOfRange = 9,
    Foreign = 10,
    Expired = 11,
    StepLimit = 12,
    DepthLimit = 13,
    MemoryLimit = 14,
    Unbound = 15,
    HostFailed = 16,
    ScriptFailed = 17,
    BadHandle = 100,
    Refused = 101,
    OutOfMemory = 102,
  }

  public enum DataKind {
    Absent = 0,
    Boolean = 1,
    Number = 2,
    Text = 3,
    List = 4,
    Map = 5,
    Effect = 6,
    Value = 7,
  }

  public enum Kind {
    Undefined = 0,
    Boolean = 1,
    Number = 2,
    String = 3,
    List = 4,
    Object = 5,
    Enumerator = 6,
    Handle = 7,
    Record = 8,
    Effect = 9,
    State = 10,
    Float = 11,
  }

  public enum Ties { Random, Keep, Reverse }

  [StructLayout(LayoutKind.Sequential)]
  public struct Text {
    public IntPtr Data;
    public UIntPtr Size;

    public byte[] ToBytes() {
      var bytes = new byte[(int)Size];
      if (bytes.Length > 0) {
        Marshal.Copy(Data, bytes, 0, bytes.Length);
      }
      return bytes;
    }

    public override string ToString() => Encoding.UTF8.GetString(ToBytes());
  }

  [StructLayout(LayoutKind.Sequential)]
  public struct Value {
    public Kind Kind;
    public uint Seal;
    public long Number;
    public long Denominator;

    public static Value Of(long number) => new Value { Kind = Kind.Number, Number = number };
    public static Value Of(bool truth) => new Value { Kind = Kind.Boolean, Number = truth ? 1 : 0 };
  }

  [StructLayout(LayoutKind.Sequential)]
  public struct Listener {
    public uint Size;
    public uint Prefix;
    public Value Effect;
    public Value State;
    public Value Holder;
    public Value Self;
    public long Speed;
    public long Sequence;

    public static Listener Create() => new Listener { Size = (uint)Marshal.SizeOf<Listener>() };
  }

  [StructLayout(LayoutKind.Sequential)]
  public struct Outcome {
    public Value Value;
    public int Stopped;
    public uint Errors;
  }

  // These two are classes, so that they can be null.
  [StructLayout(LayoutKind.Sequential)]
  public class Limits {
    public uint Size = (uint)Marshal.SizeOf<Limits>();
    public uint Depth;
    public ulong Steps;
    public ulong Memory;
  }

  [StructLayout(LayoutKind.Sequential)]
  public class EventOptions {
    public uint Size = (uint)Marshal.SizeOf<EventOptions>();
    public Ties Ties;
    public Value Origin;
  }

  [UnmanagedFunctionPointer(CallingConvention.Cdecl)]
  public unsafe delegate Status Binding(
      IntPtr user, IntPtr machine, Value* arguments, UIntPtr count, Value* result);
  [UnmanagedFunctionPointer(CallingConvention.Cdecl)]
  public delegate void ErrorHandler(IntPtr user, IntPtr error);
  [UnmanagedFunctionPointer(CallingConvention.Cdecl)]
  public delegate uint RandomSource(IntPtr user);
  [UnmanagedFunctionPointer(CallingConvention.Cdecl)]
  public delegate Status IdMapper(IntPtr user, IntPtr type, long from, out long to);

  public class FxdbException : Exception {
    public readonly Status Status;

    public FxdbException(Status status, string message) : base(message) { Status = status; }
  }

  public static class Native {
    public const int None = -1;
    public const uint PackTrusted = 1;
    public const uint MachineLenient = 1;
    public const uint LoadStrict = 1;

    const string Library = "fxdb_c";
    const CallingConvention Cdecl = CallingConvention.Cdecl;
    const UnmanagedType Utf8 = UnmanagedType.LPUTF8Str;

    /// Throws unless the call succeeded.
    public static void Check(Status status) {
      if (status != Status.Ok) {
        throw new FxdbException(status, Marshal.PtrToStringUTF8(fxdb_last_error()));
      }
    }

    [DllImport(Library, CallingConvention = Cdecl)]
    public static extern IntPtr fxdb_version();

    [DllImport(Library, CallingConvention = Cdecl)]
    public static extern IntPtr fxdb_last_error();

    [DllImport(Library, CallingConvention = Cdecl)]
    public static extern Status fxdb_free(IntPtr handle);

    [DllImport(Library, CallingConvention = Cdecl)]
    public static extern UIntPtr fxdb_handle_count();

    [DllImport(Library, CallingConvention = Cdecl)]
    public static extern Status fxdb_data_kind(
        IntPtr data, [MarshalAs(Utf8)] string path, out DataKind kind);

    [DllImport(Library, CallingConvention = Cdecl)]
    public static extern Status fxdb_data_integer(
        IntPtr data, [MarshalAs(Utf8)] string path, out long number);

    [DllImport(Library, CallingConvention = Cdecl)]
    public static extern Status fxdb_data_fraction(
        IntPtr data, [MarshalAs(Utf8)] string path, out long numerator, out long denominator);

    [DllImport(Library, CallingConvention = Cdecl)]
    public static extern Status fxdb_data_text(
        IntPtr data, [MarshalAs(Utf8)] string path, out Text text);

    [DllImport(Library, CallingConvention = Cdecl)]
    public static extern Status fxdb_data_count(
        IntPtr data, [MarshalAs(Utf8)] string path, out UIntPtr count);

    [DllImport(Library, CallingConvention = Cdecl)]
    public static extern Status fxdb_data_part(
        IntPtr data, [MarshalAs(Utf8)] string path, out IntPtr part);

    [DllImport(Library, CallingConvention = Cdecl)]
    public static extern Status fxdb_data_at(
        IntPtr data, [MarshalAs(Utf8)] string path, UIntPtr position, out IntPtr part);

    [DllImport(Library, CallingConvention = Cdecl)]
    public static extern Status fxdb_data_key(
        IntPtr data, [MarshalAs(Utf8)] string path, UIntPtr position, out IntPtr key);

    [DllImport(Library, CallingConvention = Cdecl)]
    public static extern Status fxdb_pack_open(
        [MarshalAs(Utf8)] string path, uint flags, out IntPtr pack);

    [DllImport(Library, CallingConvention = Cdecl)]
    public static extern Status fxdb_pack_from_bytes(
        byte[] bytes, UIntPtr size, uint flags, out IntPtr pack);

    [DllImport(Library, CallingConvention = Cdecl)]
    public static extern Status fxdb_pack_info(IntPtr pack, out IntPtr info);

    [DllImport(Library, CallingConvention = Cdecl)]
    public static extern Status fxdb_pack_ids(
        IntPtr pack, [MarshalAs(Utf8)] string kind, out IntPtr ids);

    [DllImport(Library, CallingConvention = Cdecl)]
    public static extern Status fxdb_pack_entry(
        IntPtr pack, [MarshalAs(Utf8)] string kind, [MarshalAs(Utf8)] string name,
        out IntPtr entry);

    [DllImport(Library, CallingConvention = Cdecl)]
    public static extern Status fxdb_pack_table(
        IntPtr pack, [MarshalAs(Utf8)] string name, out IntPtr table);

    [DllImport(Library, CallingConvention = Cdecl)]
    public static extern Status fxdb_pack_event(
        IntPtr pack, [MarshalAs(Utf8)] string name, out ulong @event);

    [DllImport(Library, CallingConvention = Cdecl)]
    public static extern Status fxdb_pack_prefix(
        IntPtr pack, [MarshalAs(Utf8)] string name, out uint prefix);

    [DllImport(Library, CallingConvention = Cdecl)]
    public static extern Status fxdb_make_number(IntPtr machine, double number, out Value value);

    [DllImport(Library, CallingConvention = Cdecl)]
    public static extern Status fxdb_make_string(
        IntPtr machine, byte[] text, UIntPtr size, out Value value);

    [DllImport(Library, CallingConvention = Cdecl)]
    public static extern Status fxdb_make_list(
        IntPtr machine, Value[] values, UIntPtr count, out Value value);

    [DllImport(Library, CallingConvention = Cdecl)]
    public static extern Status fxdb_make_object(
        IntPtr machine, IntPtr[] names, Value[] values, UIntPtr count, out Value value);

    [DllImport(Library, CallingConvention = Cdecl)]
    public static extern Status fxdb_make_record(
        IntPtr machine, [MarshalAs(Utf8)] string type, Value[] values, UIntPtr count,
        out Value value);

    [DllImport(Library, CallingConvention = Cdecl)]
    public static extern Status fxdb_make_enumerator(
        IntPtr machine, [MarshalAs(Utf8)] string type, [MarshalAs(Utf8)] string name,
        out Value value);

    [DllImport(Library, CallingConvention = Cdecl)]
    public static extern Status fxdb_make_handle(
        IntPtr machine, [MarshalAs(Utf8)] string type, long id, out Value value);

    [DllImport(Library, CallingConvention = Cdecl)]
    public static extern Status fxdb_make_from_data(
        IntPtr machine, IntPtr data, [MarshalAs(Utf8)] string path, out Value value);

    [DllImport(Library, CallingConvention = Cdecl)]
    public static extern Status fxdb_value_double(
        IntPtr machine, ref Value value, out double number);

    [DllImport(Library, CallingConvention = Cdecl)]
    public static extern Status fxdb_value_text(IntPtr machine, ref Value value, out Text text);

    [DllImport(Library, CallingConvention = Cdecl)]
    public static extern Status fxdb_value_count(IntPtr machine, ref Value list, out UIntPtr count);

    [DllImport(Library, CallingConvention = Cdecl)]
    public static extern Status fxdb_value_at(
        IntPtr machine, ref Value list, UIntPtr position, out Value value);

    [DllImport(Library, CallingConvention = Cdecl)]
    public static extern Status fxdb_value_get(
        IntPtr machine, ref Value owner, [MarshalAs(Utf8)] string key, out Value value);

    [DllImport(Library, CallingConvention = Cdecl)]
    public static extern Status fxdb_value_keys(IntPtr machine, ref Value owner, out IntPtr keys);

    [DllImport(Library, CallingConvention = Cdecl)]
    public static extern Status fxdb_value_entry(
        IntPtr machine, ref Value effect, out IntPtr entry);

    [DllImport(Library, CallingConvention = Cdecl)]
    public static extern Status fxdb_value_type(IntPtr machine, ref Value value, out Text type);

    [DllImport(Library, CallingConvention = Cdecl)]
    public static extern Status fxdb_value_equal(
        IntPtr machine, ref Value left, ref Value right, out int answer);

    [DllImport(Library, CallingConvention = Cdecl)]
    public static extern Status fxdb_value_describe(
        IntPtr machine, ref Value value, out IntPtr text);

    [DllImport(Library, CallingConvention = Cdecl)]
    public static extern Status fxdb_host_create([MarshalAs(Utf8)] string api, out IntPtr host);

    [DllImport(Library, CallingConvention = Cdecl)]
    public static extern Status fxdb_host_function(
        IntPtr host, [MarshalAs(Utf8)] string name, uint arity, Binding binding, IntPtr user);

    [DllImport(Library, CallingConvention = Cdecl)]
    public static extern Status fxdb_host_member(
        IntPtr host, [MarshalAs(Utf8)] string type, [MarshalAs(Utf8)] string name, Binding read,
        Binding write, IntPtr user);

    [DllImport(Library, CallingConvention = Cdecl)]
    public static extern Status fxdb_host_on_error(IntPtr host, ErrorHandler handler, IntPtr user);

    [DllImport(Library, CallingConvention = Cdecl)]
    public static extern Status fxdb_host_random(IntPtr host, RandomSource source, IntPtr user);

    [DllImport(Library, CallingConvention = Cdecl)]
    public static extern Status fxdb_fail(byte[] text, UIntPtr size);

    [DllImport(Library, CallingConvention = Cdecl)]
    public static extern Status fxdb_machine_create(
        IntPtr pack, IntPtr host, Limits limits, ulong seed, uint flags, out IntPtr machine);

    [DllImport(Library, CallingConvention = Cdecl)]
    public static extern Status fxdb_machine_run(
        IntPtr machine, ulong @event, ref Listener listener, Value[] arguments, UIntPtr count,
        EventOptions options, out Outcome outcome);

    [DllImport(Library, CallingConvention = Cdecl)]
    public static extern Status fxdb_machine_dispatch(
        IntPtr machine, ulong @event, Listener[] listeners, UIntPtr length, Value[] arguments,
        UIntPtr count, EventOptions options, out Outcome outcome);

    [DllImport(Library, CallingConvention = Cdecl)]
    public static extern Status fxdb_machine_listens(
        IntPtr machine, ulong @event, ref Listener listener, out int answer);

    [DllImport(Library, CallingConvention = Cdecl)]
    public static extern Status fxdb_machine_last_error(IntPtr machine, out IntPtr error);

    [DllImport(Library, CallingConvention = Cdecl)]
    public static extern Status fxdb_machine_set_global(
        IntPtr machine, [MarshalAs(Utf8)] string name, ref Value value);

    [DllImport(Library, CallingConvention = Cdecl)]
    public static extern Status fxdb_machine_draw(IntPtr machine, out uint number);

    [DllImport(Library, CallingConvention = Cdecl)]
    public static extern Status fxdb_machine_reseed(IntPtr machine, ulong seed);

    [DllImport(Library, CallingConvention = Cdecl)]
    public static extern Status fxdb_call_has_tag(
        IntPtr machine, [MarshalAs(Utf8)] string tag, out int answer);

    [DllImport(Library, CallingConvention = Cdecl)]
    public static extern Status fxdb_call_listener(IntPtr machine, ref Listener listener);

    [DllImport(Library, CallingConvention = Cdecl)]
    public static extern Status fxdb_state_create(IntPtr machine, out Value state);

    [DllImport(Library, CallingConvention = Cdecl)]
    public static extern Status fxdb_state_release(IntPtr machine, ref Value state);

    [DllImport(Library, CallingConvention = Cdecl)]
    public static extern Status fxdb_state_set(
        IntPtr machine, ref Value state, [MarshalAs(Utf8)] string key, ref Value value);

    [DllImport(Library, CallingConvention = Cdecl)]
    public static extern Status fxdb_state_remove(
        IntPtr machine, ref Value state, [MarshalAs(Utf8)] string key);

    [DllImport(Library, CallingConvention = Cdecl)]
    public static extern Status fxdb_machine_save(
        IntPtr machine, IntPtr[] names, Value[] values, UIntPtr count, IdMapper mapper, IntPtr user,
        out IntPtr save);

    [DllImport(Library, CallingConvention = Cdecl)]
    public static extern Status fxdb_machine_load(
        IntPtr machine, byte[] bytes, UIntPtr size, uint flags, IdMapper mapper, IntPtr user,
        out IntPtr loaded);

    [DllImport(Library, CallingConvention = Cdecl)]
    public static extern Status fxdb_snapshot_create(out IntPtr snapshot);

    [DllImport(Library, CallingConvention = Cdecl)]
    public static extern Status fxdb_snapshot_take(IntPtr snapshot, IntPtr machine);

    [DllImport(Library, CallingConvention = Cdecl)]
    public static extern Status fxdb_snapshot_restore(IntPtr snapshot, IntPtr machine);

    [DllImport(Library, CallingConvention = Cdecl)]
    public static extern Status fxdb_engine_create(IntPtr pack, Limits limits, out IntPtr engine);

    [DllImport(Library, CallingConvention = Cdecl)]
    public static extern Status fxdb_setup_create(out IntPtr setup);

    [DllImport(Library, CallingConvention = Cdecl)]
    public static extern Status fxdb_setup_part(
        IntPtr setup, [MarshalAs(Utf8)] string path, out IntPtr part);

    [DllImport(Library, CallingConvention = Cdecl)]
    public static extern Status fxdb_setup_integer(
        IntPtr setup, [MarshalAs(Utf8)] string path, long number);

    [DllImport(Library, CallingConvention = Cdecl)]
    public static extern Status fxdb_setup_fraction(
        IntPtr setup, [MarshalAs(Utf8)] string path, long numerator, long denominator);

    [DllImport(Library, CallingConvention = Cdecl)]
    public static extern Status fxdb_setup_text(
        IntPtr setup, [MarshalAs(Utf8)] string path, byte[] text, UIntPtr size);

    [DllImport(Library, CallingConvention = Cdecl)]
    public static extern Status fxdb_setup_check(IntPtr setup, IntPtr engine, out IntPtr warnings);

    [DllImport(Library, CallingConvention = Cdecl)]
    public static extern Status fxdb_battle_create(IntPtr engine, IntPtr setup, out IntPtr battle);

    [DllImport(Library, CallingConvention = Cdecl)]
    public static extern Status fxdb_battle_save(IntPtr battle, out IntPtr save);

    [DllImport(Library, CallingConvention = Cdecl)]
    public static extern Status fxdb_battle_load(
        IntPtr engine, byte[] bytes, UIntPtr size, out IntPtr battle);

    [DllImport(Library, CallingConvention = Cdecl)]
    public static extern Status fxdb_battle_copy(IntPtr battle, IntPtr engine, out IntPtr copy);

    [DllImport(Library, CallingConvention = Cdecl)]
    public static extern Status fxdb_battle_assign(IntPtr battle, IntPtr other);

    [DllImport(Library, CallingConvention = Cdecl)]
    public static extern Status fxdb_battle_set_team(IntPtr battle, int player, IntPtr setup);

    [DllImport(Library, CallingConvention = Cdecl)]
    public static extern Status fxdb_battle_validate(IntPtr battle, int player);

    [DllImport(Library, CallingConvention = Cdecl)]
    public static extern Status fxdb_battle_start(IntPtr battle);

    [DllImport(Library, CallingConvention = Cdecl)]
    public static extern Status fxdb_battle_proceed(IntPtr battle);

    [DllImport(Library, CallingConvention = Cdecl)]
    public static extern Status fxdb_battle_end(IntPtr battle);

    [DllImport(Library, CallingConvention = Cdecl)]
    public static extern Status fxdb_battle_run_effect(
        IntPtr battle, [MarshalAs(Utf8)] string effect, int side, int player, int slot,
        [MarshalAs(Utf8)] string cause);

    [DllImport(Library, CallingConvention = Cdecl)]
    public static extern Status fxdb_battle_reseed(IntPtr battle, ulong seed);

    [DllImport(Library, CallingConvention = Cdecl)]
    public static extern Status fxdb_battle_forget_answer(IntPtr battle, int player);

    [DllImport(Library, CallingConvention = Cdecl)]
    public static extern Status fxdb_battle_is_over(IntPtr battle, out int answer);

    [DllImport(Library, CallingConvention = Cdecl)]
    public static extern Status fxdb_battle_awaits(IntPtr battle, int player, out int answer);

    [DllImport(Library, CallingConvention = Cdecl)]
    public static extern Status fxdb_battle_request(IntPtr battle, int player, out IntPtr request);

    [DllImport(Library, CallingConvention = Cdecl)]
    public static extern Status fxdb_battle_choose(
        IntPtr battle, int player, byte[] text, UIntPtr size);

    [DllImport(Library, CallingConvention = Cdecl)]
    public static extern Status fxdb_battle_choices(
        IntPtr battle, int player, uint[] picks, UIntPtr count, out IntPtr choices);

    [DllImport(Library, CallingConvention = Cdecl)]
    public static extern Status fxdb_battle_count_choices(
        IntPtr battle, int player, uint[] picks, UIntPtr count, out UIntPtr length);

    [DllImport(Library, CallingConvention = Cdecl)]
    public static extern Status fxdb_battle_pick(
        IntPtr battle, int player, uint[] picks, UIntPtr count);

    [DllImport(Library, CallingConvention = Cdecl)]
    public static extern Status fxdb_battle_info(IntPtr battle, out IntPtr info);

    [DllImport(Library, CallingConvention = Cdecl)]
    public static extern Status fxdb_battle_player(IntPtr battle, int player, out IntPtr view);

    [DllImport(Library, CallingConvention = Cdecl)]
    public static extern Status fxdb_battle_take_log(IntPtr battle, out IntPtr log);

    [DllImport(Library, CallingConvention = Cdecl)]
    public static extern Status fxdb_battle_peek_log(IntPtr battle, int player, out IntPtr log);

    [DllImport(Library, CallingConvention = Cdecl)]
    public static extern Status fxdb_observer_create(out IntPtr observer);

    [DllImport(Library, CallingConvention = Cdecl)]
    public static extern Status fxdb_observer_copy(IntPtr observer, out IntPtr copy);

    [DllImport(Library, CallingConvention = Cdecl)]
    public static extern Status fxdb_observer_read(IntPtr observer, byte[] text, UIntPtr size);

    [DllImport(Library, CallingConvention = Cdecl)]
    public static extern Status fxdb_observer_view(IntPtr observer, out IntPtr view);
  }
}
