// Usage: Example.exe DUEL_PACK BATTLE_PACK

using System;
using System.Runtime.InteropServices;
using System.Text;
using Fxdb;
using static Fxdb.Native;

static unsafe class Example {
  // The fields keep the delegates from being collected while the library has them.
  static readonly Binding FoeBinding = Foe;
  static readonly Binding StrikeBinding = Strike;

  static Status Foe(IntPtr user, IntPtr machine, Value* arguments, UIntPtr count, Value* result) {
    return fxdb_make_handle(machine, "player", 1 - arguments[0].Number, out *result);
  }

  static Status Strike(IntPtr user, IntPtr machine, Value* arguments, UIntPtr count, Value* result) {
    try {
      var life = (int[])GCHandle.FromIntPtr(user).Target;
      life[arguments[0].Number] -= (int)arguments[1].Number;
      return Status.Ok;
    } catch (Exception exception) {
      byte[] message = Encoding.UTF8.GetBytes(exception.Message);
      return fxdb_fail(message, (UIntPtr)message.Length);
    }
  }

  static void PlayCard(IntPtr pack) {
    int[] life = {10, 10};
    GCHandle user = GCHandle.Alloc(life);
    IntPtr host, machine, card;
    Check(fxdb_host_create("duel", out host));
    Check(fxdb_host_member(host, "player", "foe", FoeBinding, null, IntPtr.Zero));
    Check(fxdb_host_function(host, "strike", 2, StrikeBinding, GCHandle.ToIntPtr(user)));
    Check(fxdb_machine_create(pack, host, null, 0, MachineLenient, out machine));

    Text name;
    Check(fxdb_pack_entry(pack, "card", "bolt", out card));
    Check(fxdb_data_text(card, "fields.name", out name));

    Listener listener = Listener.Create();
    ulong play;
    Outcome outcome;
    Check(fxdb_make_from_data(machine, card, "fields.effect", out listener.Effect));
    Check(fxdb_make_handle(machine, "player", 0, out listener.Holder));
    Check(fxdb_pack_event(pack, "Play", out play));
    Check(fxdb_machine_run(machine, play, ref listener, null, UIntPtr.Zero, null, out outcome));
    Console.WriteLine($"{name} leaves the foe at {life[1]}");

    fxdb_free(card);
    fxdb_free(host);
    fxdb_free(machine);
    user.Free();
  }

  static void Set(IntPtr setup, string path, string text) {
    byte[] bytes = Encoding.UTF8.GetBytes(text);
    Check(fxdb_setup_text(setup, path, bytes, (UIntPtr)bytes.Length));
  }

  static void AddPlayer(IntPtr setup, int side, string id, int level) {
    string mon = $"sides.{side}.players.0.team.members.0";
    Set(setup, $"sides.{side}.players.0.id", id);
    Set(setup, mon + ".name", "Otter");
    Set(setup, mon + ".species", "Otterill");
    Set(setup, mon + ".ability", "Oilskin");
    Set(setup, mon + ".moves.0", "Cold Snap");
    Check(fxdb_setup_integer(setup, mon + ".level", level));
  }

  static void PlayBattle(IntPtr pack) {
    IntPtr setup, engine, battle, info;
    Check(fxdb_setup_create(out setup));
    AddPlayer(setup, 0, "wren", 20);
    AddPlayer(setup, 1, "tamsin", 50);
    Check(fxdb_engine_create(pack, null, out engine));
    Check(fxdb_battle_create(engine, setup, out battle));
    Check(fxdb_battle_start(battle));

    uint[] firstChoice = {0};
    for (int isOver = 0; isOver == 0; Check(fxdb_battle_is_over(battle, out isOver))) {
      Check(fxdb_battle_pick(battle, 0, firstChoice, (UIntPtr)1));
      Check(fxdb_battle_pick(battle, 1, firstChoice, (UIntPtr)1));
    }

    long winner;
    Check(fxdb_battle_info(battle, out info));
    Check(fxdb_data_integer(info, "winner", out winner));
    Console.WriteLine($"Side {winner} wins");

    fxdb_free(info);
    fxdb_free(setup);
    fxdb_free(engine);
    fxdb_free(battle);
  }

  static void Main(string[] arguments) {
    IntPtr duel, game;
    Check(fxdb_pack_open(arguments[0], 0, out duel));
    Check(fxdb_pack_open(arguments[1], 0, out game));
    PlayCard(duel);
    PlayBattle(game);
    fxdb_free(duel);
    fxdb_free(game);
  }
}
