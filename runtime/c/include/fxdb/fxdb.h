// fxdb's C interface, in C99. docs/c.md explains it. These rules hold for every function:
//
// - It returns FXDB_OK or the code of a failure, whose message fxdb_last_error then gives.
// - Its outputs come last. A failure sets an output handle to null, and leaves the others alone.
// - No pointer may be null, except `user`, an array of length 0, and where a comment says so.
// - A name or a path ends in a NUL. Other text comes with its size in bytes. All of it is UTF-8.
// - Each handle that a function gives is the caller's to pass to fxdb_free, in any order.
// - A struct that starts with `size` may grow. Zero it, and set `size` to its sizeof.

#ifndef FXDB_FXDB_H
#define FXDB_FXDB_H

#include <stddef.h>
#include <stdint.h>

#ifndef FXDB_API
#define FXDB_API
#endif

#ifdef __cplusplus
extern "C" {
#endif

// NOLINTBEGIN(readability-identifier-naming): these are C's names.

// ---- Failures, handles and text ----

/// Later releases may add codes.
typedef int32_t fxdb_status;
enum {
  FXDB_OK = 0,
  FXDB_OTHER = 1,
  FXDB_NOT_FOUND = 2,
  FXDB_UNREADABLE = 3,
  FXDB_DAMAGED = 4,
  FXDB_NEWER_VERSION = 5,
  FXDB_MISMATCH = 6,
  FXDB_INVALID_ARGUMENT = 7,
  FXDB_WRONG_TYPE = 8,
  FXDB_OUT_OF_RANGE = 9,
  FXDB_FOREIGN = 10,
  FXDB_EXPIRED = 11,
  FXDB_STEP_LIMIT = 12,
  FXDB_DEPTH_LIMIT = 13,
  FXDB_MEMORY_LIMIT = 14,
  FXDB_UNBOUND = 15,
  FXDB_HOST_FAILED = 16,
  FXDB_SCRIPT_FAILED = 17,
  /// The handle has been freed, is of another sort, or never was one.
  FXDB_BAD_HANDLE = 100,
  /// The rules of battle do not allow it.
  FXDB_REFUSED = 101,
  FXDB_OUT_OF_MEMORY = 102
};

typedef struct fxdb_data fxdb_data;
typedef struct fxdb_pack fxdb_pack;
typedef struct fxdb_host fxdb_host;
typedef struct fxdb_machine fxdb_machine;
typedef struct fxdb_snapshot fxdb_snapshot;
typedef struct fxdb_engine fxdb_engine;
typedef struct fxdb_setup fxdb_setup;
typedef struct fxdb_battle fxdb_battle;
typedef struct fxdb_observer fxdb_observer;

/// Text or bytes that the library lends. There is no NUL at the end.
typedef struct fxdb_text {
  const char* data;
  size_t size;
} fxdb_text;

/// As the size of text that is passed in: it ends in a NUL.
#define FXDB_TERMINATED SIZE_MAX

/// The library's release, such as "0.1.0".
FXDB_API const char* fxdb_version(void);
/// The message of this thread's latest failure, which lasts until its next. It is never null.
FXDB_API const char* fxdb_last_error(void);
/// Frees a handle of any sort. Null is let pass.
FXDB_API fxdb_status fxdb_free(const void* handle);
/// How many handles the process has not freed, for a test of leaks.
FXDB_API size_t fxdb_handle_count(void);

// ---- Data: a tree that never changes, such as an entry, a request or a log ----
//
// A path is keys and positions joined by dots, as in "mons.0.hp". "" is the data itself.

enum {
  FXDB_DATA_ABSENT = 0,
  FXDB_DATA_BOOLEAN = 1,
  FXDB_DATA_NUMBER = 2,
  /// Also an id, an enumerator's name, or the bytes of a save.
  FXDB_DATA_TEXT = 3,
  /// Also a set.
  FXDB_DATA_LIST = 4,
  /// Also a record.
  FXDB_DATA_MAP = 5,
  /// Its fields are read as a map's. fxdb_make_from_data makes it a value.
  FXDB_DATA_EFFECT = 6,
  /// A value of a loaded save, for fxdb_make_from_data.
  FXDB_DATA_VALUE = 7
};

/// A path that leads nowhere is absent here, and FXDB_NOT_FOUND in the others.
FXDB_API fxdb_status fxdb_data_kind(const fxdb_data* data, const char* path, int32_t* kind);
/// A Boolean reads as 0 or 1.
FXDB_API fxdb_status fxdb_data_integer(const fxdb_data* data, const char* path, int64_t* number);
FXDB_API fxdb_status fxdb_data_fraction(const fxdb_data* data, const char* path, int64_t* numerator,
                                        int64_t* denominator);
/// The text lasts until `data` is freed.
FXDB_API fxdb_status fxdb_data_text(const fxdb_data* data, const char* path, fxdb_text* text);
/// The number of parts in a list or a map.
FXDB_API fxdb_status fxdb_data_count(const fxdb_data* data, const char* path, size_t* count);
FXDB_API fxdb_status fxdb_data_part(const fxdb_data* data, const char* path, fxdb_data** part);
FXDB_API fxdb_status fxdb_data_at(const fxdb_data* data, const char* path, size_t position,
                                  fxdb_data** part);
FXDB_API fxdb_status fxdb_data_key(const fxdb_data* data, const char* path, size_t position,
                                   fxdb_data** key);

// ---- Packs ----

/// It needs no freeing, and serves every machine of its pack.
typedef uint64_t fxdb_event;

/// Skips verification. Only for a pack that nobody else can have changed.
enum { FXDB_PACK_TRUSTED = 1 };

FXDB_API fxdb_status fxdb_pack_open(const char* path, uint32_t flags, fxdb_pack** pack);
/// Copies the bytes.
FXDB_API fxdb_status fxdb_pack_from_bytes(const void* bytes, size_t size, uint32_t flags,
                                          fxdb_pack** pack);
/// Gives `api`, `content_hash` and `kinds`.
FXDB_API fxdb_status fxdb_pack_info(const fxdb_pack* pack, fxdb_data** info);
/// Gives the sorted ids of a kind's entries.
FXDB_API fxdb_status fxdb_pack_ids(const fxdb_pack* pack, const char* kind, fxdb_data** ids);
/// By name, id or alias. Gives `kind`, `id`, `content_hash`, `played_as` and `fields`.
FXDB_API fxdb_status fxdb_pack_entry(const fxdb_pack* pack, const char* kind, const char* name,
                                     fxdb_data** entry);
FXDB_API fxdb_status fxdb_pack_table(const fxdb_pack* pack, const char* name, fxdb_data** table);
FXDB_API fxdb_status fxdb_pack_event(const fxdb_pack* pack, const char* name, fxdb_event* event);
FXDB_API fxdb_status fxdb_pack_prefix(const fxdb_pack* pack, const char* name, uint32_t* prefix);

// ---- Values ----

enum {
  FXDB_UNDEFINED = 0,
  FXDB_BOOLEAN = 1,
  FXDB_NUMBER = 2,
  FXDB_STRING = 3,
  FXDB_LIST = 4,
  FXDB_OBJECT = 5,
  FXDB_ENUMERATOR = 6,
  FXDB_HANDLE = 7,
  FXDB_RECORD = 8,
  FXDB_EFFECT = 9,
  FXDB_STATE = 10,
  FXDB_FLOAT = 11
};

/// What a script computes with. It is copied freely and never freed, and all zeros is undefined.
/// A game writes Booleans and numbers itself. Any other value must be passed back unchanged to the
/// machine that gave it. A string, list, object or record that a machine built expires when its
/// next outermost run or dispatch returns.
typedef struct fxdb_value {
  int32_t kind;
  /// The library's own.
  uint32_t seal;
  /// A Boolean's 0 or 1, a number's numerator, an enumerator's position, or a handle's id.
  int64_t number;
  /// A number's denominator, where 0 is taken for 1. In other kinds it is the library's own.
  int64_t denominator;
} fxdb_value;

static inline fxdb_value fxdb_boolean(int truth) {
  const fxdb_value value = {FXDB_BOOLEAN, 0, truth ? 1 : 0, 0};
  return value;
}

static inline fxdb_value fxdb_integer(int64_t number) {
  const fxdb_value value = {FXDB_NUMBER, 0, number, 1};
  return value;
}

/// Gives a simple fraction that converts back to the same double, so 0.1 is 1/10.
FXDB_API fxdb_status fxdb_make_number(fxdb_machine* machine, double number, fxdb_value* value);
FXDB_API fxdb_status fxdb_make_string(fxdb_machine* machine, const char* text, size_t size,
                                      fxdb_value* value);
FXDB_API fxdb_status fxdb_make_list(fxdb_machine* machine, const fxdb_value* values, size_t count,
                                    fxdb_value* value);
FXDB_API fxdb_status fxdb_make_object(fxdb_machine* machine, const char* const* names,
                                      const fxdb_value* values, size_t count, fxdb_value* value);
/// Takes the members in the API's order. Those left out at the end are undefined.
FXDB_API fxdb_status fxdb_make_record(fxdb_machine* machine, const char* type,
                                      const fxdb_value* values, size_t count, fxdb_value* value);
FXDB_API fxdb_status fxdb_make_enumerator(fxdb_machine* machine, const char* type, const char* name,
                                          fxdb_value* value);
/// Stands for one of the game's things. The id is any number, such as an index or an address.
/// Types that extend one another share their ids.
FXDB_API fxdb_status fxdb_make_handle(fxdb_machine* machine, const char* type, int64_t id,
                                      fxdb_value* value);
/// From anything but a list or a map. This is how a game gets an entry's effect.
FXDB_API fxdb_status fxdb_make_from_data(fxdb_machine* machine, const fxdb_data* data,
                                         const char* path, fxdb_value* value);

FXDB_API fxdb_status fxdb_value_double(fxdb_machine* machine, const fxdb_value* value,
                                       double* number);
/// A string, or an enumerator's name. The text lasts as the value does.
FXDB_API fxdb_status fxdb_value_text(fxdb_machine* machine, const fxdb_value* value,
                                     fxdb_text* text);
/// These two read a list.
FXDB_API fxdb_status fxdb_value_count(fxdb_machine* machine, const fxdb_value* list, size_t* count);
FXDB_API fxdb_status fxdb_value_at(fxdb_machine* machine, const fxdb_value* list, size_t position,
                                   fxdb_value* value);
/// These two read an effect state, an object or a record. A key that it lacks is undefined.
FXDB_API fxdb_status fxdb_value_get(fxdb_machine* machine, const fxdb_value* owner, const char* key,
                                    fxdb_value* value);
FXDB_API fxdb_status fxdb_value_keys(fxdb_machine* machine, const fxdb_value* owner,
                                     fxdb_data** keys);
/// The entry that an effect belongs to, as fxdb_pack_entry gives it.
FXDB_API fxdb_status fxdb_value_entry(fxdb_machine* machine, const fxdb_value* effect,
                                      fxdb_data** entry);
/// As the API names it, such as "number" or "unit". The text lasts as the machine does.
FXDB_API fxdb_status fxdb_value_type(fxdb_machine* machine, const fxdb_value* value,
                                     fxdb_text* type);
/// As `==` in a script.
FXDB_API fxdb_status fxdb_value_equal(fxdb_machine* machine, const fxdb_value* left,
                                      const fxdb_value* right, int32_t* answer);
/// The value as a script would write it.
FXDB_API fxdb_status fxdb_value_describe(fxdb_machine* machine, const fxdb_value* value,
                                         fxdb_data** text);

// ---- Hosts ----
//
// A callback must return: it may not throw or longjmp. Only a binding may use its machine.

/// The arguments have the types that the API declares, and `*result` starts as undefined. Anything
/// but FXDB_OK is a script error, with the message of the failure that it passes on.
typedef fxdb_status (*fxdb_binding)(void* user, fxdb_machine* machine, const fxdb_value* arguments,
                                    size_t count, fxdb_value* result);
/// The library frees `error`, which is as fxdb_machine_last_error gives it.
typedef void (*fxdb_error_handler)(void* user, const fxdb_data* error);
typedef uint32_t (*fxdb_random_source)(void* user);

/// It refuses a pack that was built for another API, unless `api` is "". A machine copies its
/// host's callbacks, so their `user` pointers must last until that machine is freed.
FXDB_API fxdb_status fxdb_host_create(const char* api, fxdb_host** host);
/// `arity` must be the number of the API's parameters, without a `...` one. The binding gets that
/// many arguments, undefined where one was left out, and then those of the `...`.
FXDB_API fxdb_status fxdb_host_function(fxdb_host* host, const char* name, uint32_t arity,
                                        fxdb_binding binding, void* user);
/// `read` gets the owner, and `write` the owner and the new value. One of them may be null.
FXDB_API fxdb_status fxdb_host_member(fxdb_host* host, const char* type, const char* name,
                                      fxdb_binding read, fxdb_binding write, void* user);
FXDB_API fxdb_status fxdb_host_on_error(fxdb_host* host, fxdb_error_handler handler, void* user);
FXDB_API fxdb_status fxdb_host_random(fxdb_host* host, fxdb_random_source source, void* user);

/// For a binding to return. It sets this thread's message, and gives FXDB_HOST_FAILED.
FXDB_API fxdb_status fxdb_fail(const char* text, size_t size);

// ---- Machines ----

/// A member that is 0 has its default.
typedef struct fxdb_limits {
  uint32_t size;
  uint32_t depth;
  uint64_t steps;
  uint64_t memory;
} fxdb_limits;

/// An effect in play. Only `size` and `effect` are needed.
typedef struct fxdb_listener {
  uint32_t size;
  /// From fxdb_pack_prefix, or 0.
  uint32_t prefix;
  fxdb_value effect;
  /// From fxdb_state_create.
  fxdb_value state;
  /// For the API's `holder` variable.
  fxdb_value holder;
  /// Its `$this`, where that is not the effect.
  fxdb_value self;
  /// Among equal orders and priorities, the higher speed goes first.
  int64_t speed;
  /// The last sort key, from 0 to UINT32_MAX. The lower goes first.
  int64_t sequence;
} fxdb_listener;

enum { FXDB_TIES_RANDOM = 0, FXDB_TIES_KEEP = 1, FXDB_TIES_REVERSE = 2 };

typedef struct fxdb_event_options {
  uint32_t size;
  uint32_t ties;
  /// For the API's `origin` variable.
  fxdb_value origin;
} fxdb_event_options;

typedef struct fxdb_outcome {
  fxdb_value value;
  /// 1 if the value ended the event early.
  int32_t stopped;
  /// How many callbacks ended in a script error. The event goes on, so the call does not fail.
  uint32_t errors;
} fxdb_outcome;

/// Binds even if the host lacks some names. Reaching one is then a script error.
enum { FXDB_MACHINE_LENIENT = 1 };

/// `limits` may be null.
FXDB_API fxdb_status fxdb_machine_create(const fxdb_pack* pack, const fxdb_host* host,
                                         const fxdb_limits* limits, uint64_t seed, uint32_t flags,
                                         fxdb_machine** machine);
/// Runs one listener. The arguments are the event's variables, then its inputs. `options` may be
/// null.
FXDB_API fxdb_status fxdb_machine_run(fxdb_machine* machine, fxdb_event event,
                                      const fxdb_listener* listener, const fxdb_value* arguments,
                                      size_t count, const fxdb_event_options* options,
                                      fxdb_outcome* outcome);
/// The same for `length` listeners, which it sorts, and whose results it combines.
FXDB_API fxdb_status fxdb_machine_dispatch(fxdb_machine* machine, fxdb_event event,
                                           const fxdb_listener* listeners, size_t length,
                                           const fxdb_value* arguments, size_t count,
                                           const fxdb_event_options* options,
                                           fxdb_outcome* outcome);
/// Whether the listener has a callback for the event.
FXDB_API fxdb_status fxdb_machine_listens(fxdb_machine* machine, fxdb_event event,
                                          const fxdb_listener* listener, int32_t* answer);
/// Gives `code`, `message`, `effect`, `event`, `root`, `file`, `line` and `column`, and `text` for
/// all on one line. The data is absent if no script has failed.
FXDB_API fxdb_status fxdb_machine_last_error(fxdb_machine* machine, fxdb_data** error);
/// Sets one of the API's `host` variables to a copy of the value.
FXDB_API fxdb_status fxdb_machine_set_global(fxdb_machine* machine, const char* name,
                                             const fxdb_value* value);
FXDB_API fxdb_status fxdb_machine_draw(fxdb_machine* machine, uint32_t* number);
FXDB_API fxdb_status fxdb_machine_reseed(fxdb_machine* machine, uint64_t seed);

/// These two tell a binding about its call. The caller sets the listener's `size`.
FXDB_API fxdb_status fxdb_call_has_tag(fxdb_machine* machine, const char* tag, int32_t* answer);
FXDB_API fxdb_status fxdb_call_listener(fxdb_machine* machine, fxdb_listener* listener);

/// An effect state lasts until it is released, and keeps copies of its values.
FXDB_API fxdb_status fxdb_state_create(fxdb_machine* machine, fxdb_value* state);
FXDB_API fxdb_status fxdb_state_release(fxdb_machine* machine, const fxdb_value* state);
FXDB_API fxdb_status fxdb_state_set(fxdb_machine* machine, const fxdb_value* state, const char* key,
                                    const fxdb_value* value);
FXDB_API fxdb_status fxdb_state_remove(fxdb_machine* machine, const fxdb_value* state,
                                       const char* key);

// ---- Saves and snapshots of a machine ----

/// Turns the id of a game's handle into the one in a save, or back. Anything but FXDB_OK means that
/// there is none. An id from a save can be any number.
typedef fxdb_status (*fxdb_id_mapper)(void* user, const char* type, int64_t from, int64_t* to);

/// Fails if anything in the save no longer fits.
enum { FXDB_LOAD_STRICT = 1 };

/// Saves the states, the globals and the random source, with values under names of the game's
/// choice. `mapper` may be null if they hold no handles. fxdb_data_text gives the bytes.
FXDB_API fxdb_status fxdb_machine_save(fxdb_machine* machine, const char* const* names,
                                       const fxdb_value* values, size_t count,
                                       fxdb_id_mapper mapper, void* user, fxdb_data** save);
/// Replaces all states. Gives `values` by name, `unnamed_states`, `misfits` and `content_hash`.
/// `mapper` may be null. A failure changes nothing.
FXDB_API fxdb_status fxdb_machine_load(fxdb_machine* machine, const void* bytes, size_t size,
                                       uint32_t flags, fxdb_id_mapper mapper, void* user,
                                       fxdb_data** loaded);

FXDB_API fxdb_status fxdb_snapshot_create(fxdb_snapshot** snapshot);
FXDB_API fxdb_status fxdb_snapshot_take(fxdb_snapshot* snapshot, fxdb_machine* machine);
/// The states that the game had then are valid again. It must forget those made since.
FXDB_API fxdb_status fxdb_snapshot_restore(const fxdb_snapshot* snapshot, fxdb_machine* machine);

// ---- Battles ----
//
// Players are numbered from 0: side 0's, then side 1's. docs/c.md lists the paths of a set-up and
// of each view.

/// In place of a player, a side or a slot.
enum { FXDB_NONE = -1 };

/// `limits` may be null.
FXDB_API fxdb_status fxdb_engine_create(const fxdb_pack* pack, const fxdb_limits* limits,
                                        fxdb_engine** engine);

/// In a set-up's path, the position after a list's last element adds one.
FXDB_API fxdb_status fxdb_setup_create(fxdb_setup** setup);
/// Another handle to the same set-up, whose paths start at `path`.
FXDB_API fxdb_status fxdb_setup_part(fxdb_setup* setup, const char* path, fxdb_setup** part);
/// Also sets a flag, to 0 or 1.
FXDB_API fxdb_status fxdb_setup_integer(fxdb_setup* setup, const char* path, int64_t number);
FXDB_API fxdb_status fxdb_setup_fraction(fxdb_setup* setup, const char* path, int64_t numerator,
                                         int64_t denominator);
/// Also sets an enumerator, by name.
FXDB_API fxdb_status fxdb_setup_text(fxdb_setup* setup, const char* path, const char* text,
                                     size_t size);
/// Lists what a battle accepts in the set-up, but what cannot work as it is written.
FXDB_API fxdb_status fxdb_setup_check(const fxdb_setup* setup, fxdb_engine* engine,
                                      fxdb_data** warnings);

FXDB_API fxdb_status fxdb_battle_create(fxdb_engine* engine, const fxdb_setup* setup,
                                        fxdb_battle** battle);
/// fxdb_data_text gives the bytes.
FXDB_API fxdb_status fxdb_battle_save(const fxdb_battle* battle, fxdb_data** save);
FXDB_API fxdb_status fxdb_battle_load(fxdb_engine* engine, const void* bytes, size_t size,
                                      fxdb_battle** battle);
/// The copy belongs to `engine`, which may be any with the same content.
FXDB_API fxdb_status fxdb_battle_copy(const fxdb_battle* battle, fxdb_engine* engine,
                                      fxdb_battle** copy);
/// The same into `battle`, which keeps its engine and reuses its memory.
FXDB_API fxdb_status fxdb_battle_assign(fxdb_battle* battle, const fxdb_battle* other);

/// Before the start, gives a player the team that `setup` has for the player of that number.
FXDB_API fxdb_status fxdb_battle_set_team(fxdb_battle* battle, int32_t player,
                                          const fxdb_setup* setup);
FXDB_API fxdb_status fxdb_battle_validate(fxdb_battle* battle, int32_t player);
FXDB_API fxdb_status fxdb_battle_start(fxdb_battle* battle);
/// Goes on. It is needed without `auto_continue`, and when a battle that is not over awaits nobody.
FXDB_API fxdb_status fxdb_battle_proceed(fxdb_battle* battle);
/// Ends the battle in favour of the side that leads.
FXDB_API fxdb_status fxdb_battle_end(fxdb_battle* battle);
/// Queues an effect for the field, a side, a player, or a player's slot. `cause` may be "".
FXDB_API fxdb_status fxdb_battle_run_effect(fxdb_battle* battle, const char* effect, int32_t side,
                                            int32_t player, int32_t slot, const char* cause);
FXDB_API fxdb_status fxdb_battle_reseed(fxdb_battle* battle, uint64_t seed);
/// Withdraws a sealed answer, from a copy that must not know it.
FXDB_API fxdb_status fxdb_battle_forget_answer(fxdb_battle* battle, int32_t player);

FXDB_API fxdb_status fxdb_battle_is_over(const fxdb_battle* battle, int32_t* answer);
FXDB_API fxdb_status fxdb_battle_awaits(const fxdb_battle* battle, int32_t player, int32_t* answer);
/// The data is absent unless the battle awaits the player.
FXDB_API fxdb_status fxdb_battle_request(const fxdb_battle* battle, int32_t player,
                                         fxdb_data** request);
/// Answers with text, such as "move 0,2,tera;switch 3".
FXDB_API fxdb_status fxdb_battle_choose(fxdb_battle* battle, int32_t player, const char* text,
                                        size_t size);
/// Lists the legal decisions that may follow `picks`, each of which is a position in the list for
/// the picks before it. The list is empty once they are a whole answer.
FXDB_API fxdb_status fxdb_battle_choices(const fxdb_battle* battle, int32_t player,
                                         const uint32_t* picks, size_t count, fxdb_data** choices);
/// Gives only the length of that list, which is far quicker.
FXDB_API fxdb_status fxdb_battle_count_choices(const fxdb_battle* battle, int32_t player,
                                               const uint32_t* picks, size_t count, size_t* length);
/// Answers with such picks.
FXDB_API fxdb_status fxdb_battle_pick(fxdb_battle* battle, int32_t player, const uint32_t* picks,
                                      size_t count);

/// These two hide nothing, so they are for the host.
FXDB_API fxdb_status fxdb_battle_info(const fxdb_battle* battle, fxdb_data** info);
FXDB_API fxdb_status fxdb_battle_player(const fxdb_battle* battle, int32_t player,
                                        fxdb_data** view);
/// The text of the lines that were not taken before.
FXDB_API fxdb_status fxdb_battle_take_log(fxdb_battle* battle, fxdb_data** log);
/// What a player may see of those lines or, with FXDB_NONE, a spectator. It takes none.
FXDB_API fxdb_status fxdb_battle_peek_log(const fxdb_battle* battle, int32_t player,
                                          fxdb_data** log);

/// An observer builds one viewer's view from that viewer's log alone.
FXDB_API fxdb_status fxdb_observer_create(fxdb_observer** observer);
FXDB_API fxdb_status fxdb_observer_copy(const fxdb_observer* observer, fxdb_observer** copy);
/// Takes all that fxdb_battle_peek_log gave, each part once and in order.
FXDB_API fxdb_status fxdb_observer_read(fxdb_observer* observer, const char* text, size_t size);
FXDB_API fxdb_status fxdb_observer_view(const fxdb_observer* observer, fxdb_data** view);

// NOLINTEND(readability-identifier-naming)

#ifdef __cplusplus
}
#endif

#endif
