// What only P/Invoke can get wrong. The argument is the pack of tests/c/content/.

using System;
using System.Linq;
using System.Reflection;
using System.Runtime.InteropServices;
using System.Text;
using System.Threading.Tasks;
using Fxdb;
using static Fxdb.Native;

static unsafe class Interop {
  static readonly UIntPtr One = (UIntPtr)1;
  static readonly Binding Refuse = (user, machine, arguments, count, result) => {
    GC.Collect();
    byte[] message = Encoding.UTF8.GetBytes("火 says no");
    return fxdb_fail(message, (UIntPtr)message.Length);
  };
  static readonly ErrorHandler Report = (user, error) => reported = TextAt(error, "message");
  static readonly IdMapper Negate = (IntPtr user, IntPtr type, long from, out long to) => {
    to = -from - 1;
    return Status.Ok;
  };
  static string reported;

  static void Expect(bool holds, string what) {
    if (!holds) {
      throw new Exception("This went wrong: " + what);
    }
  }

  static string TextAt(IntPtr data, string path) {
    Text text;
    Check(fxdb_data_text(data, path, out text));
    return text.ToString();
  }

  static void CallsEachFunctionWithNulls() {
    foreach (MethodInfo method in typeof(Native).GetMethods()) {
      ParameterInfo[] parameters = method.GetParameters();
      if (method.ReturnType != typeof(Status) || method.Name == "fxdb_free") {
        continue;
      }
      // Reflection turns each null into its type's zero.
      var arguments = new object[parameters.Length];
      var status = (Status)method.Invoke(null, arguments);
      if (parameters.All(parameter => parameter.IsOut)) {
        Check(status);
        Check(fxdb_free((IntPtr)arguments[0]));
      } else {
        Expect(status != Status.Ok && status != Status.Other, method.Name);
      }
    }
  }

  static void RunsAMachine(IntPtr pack) {
    IntPtr host, machine, entry, save, loaded;
    Check(fxdb_host_create("keep", out host));
    Check(fxdb_host_function(host, "ask", 0, Refuse, IntPtr.Zero));
    Check(fxdb_host_on_error(host, Report, IntPtr.Zero));
    Check(fxdb_machine_create(pack, host, new Limits { Depth = 4 }, 0, MachineLenient, out machine));
    Check(fxdb_pack_entry(pack, "charm", "ward", out entry));
    Expect(TextAt(entry, "fields.name") == "Wärd", "text from the library");

    Listener[] two = {Listener.Create(), Listener.Create()};
    ulong fired;
    Outcome outcome;
    Check(fxdb_make_from_data(machine, entry, "fields.effect", out two[0].Effect));
    two[1].Effect = two[0].Effect;
    two[1].Holder = Value.Of(true);
    Check(fxdb_pack_event(pack, "Strike", out fired));
    Check(fxdb_machine_dispatch(machine, fired, two, (UIntPtr)2, new[] {Value.Of(3)}, One,
                                new EventOptions { Ties = Ties.Keep }, out outcome));
    Expect(outcome.Value.Number == 3 && outcome.Value.Denominator == 4, "a dispatch");
    Check(fxdb_pack_event(pack, "Ask", out fired));
    Check(fxdb_machine_run(machine, fired, ref two[0], null, UIntPtr.Zero, null, out outcome));
    Expect(outcome.Errors == 1 && reported == "火 says no", "a binding's failure");

    var hero = new Value[1];
    IntPtr[] names = {Marshal.StringToCoTaskMemUTF8("héro")};
    Text text;
    Check(fxdb_make_handle(machine, "unit", long.MaxValue, out hero[0]));
    Check(fxdb_machine_save(machine, names, hero, One, Negate, IntPtr.Zero, out save));
    Marshal.FreeCoTaskMem(names[0]);
    Check(fxdb_data_text(save, "", out text));
    Check(fxdb_machine_load(machine, text.ToBytes(), text.Size, LoadStrict, Negate, IntPtr.Zero,
                            out loaded));
    Check(fxdb_make_from_data(machine, loaded, "values.héro", out hero[0]));
    Expect(hero[0].Number == long.MaxValue, "a save");

    // As finalizers would, on other threads and in no order.
    Parallel.ForEach(new[] {host, machine, entry, save, loaded}, each => Check(fxdb_free(each)));
  }

  static void KeepsEachThreadsMessage(IntPtr pack) {
    Parallel.For(0, 2000, number => {
      IntPtr data;
      Status status = fxdb_pack_entry(pack, "charm", $"n{number}", out data);
      Check(fxdb_pack_info(pack, out data));
      Check(fxdb_free(data));
      string message = Marshal.PtrToStringUTF8(fxdb_last_error());
      Expect(status == Status.NotFound && message.EndsWith($"'n{number}'"), message);
    });
  }

  static void Main(string[] arguments) {
    IntPtr pack;
    Check(fxdb_pack_open(arguments[0], 0, out pack));
    CallsEachFunctionWithNulls();
    RunsAMachine(pack);
    KeepsEachThreadsMessage(pack);
    Check(fxdb_free(pack));
    Expect(fxdb_handle_count() == UIntPtr.Zero, "the count of handles");
  }
}
