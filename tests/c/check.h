// What the tests of the C interface share. The first check that fails ends the program.

#ifndef FXDB_TESTS_CHECK_H
#define FXDB_TESTS_CHECK_H

#include <fxdb/fxdb.h>

#define CHECK(condition) checkThat((condition), #condition, __FILE__, __LINE__)
#define OK(call) CHECK((call) == FXDB_OK)
/// The failure's message must contain `words`.
#define FAILS(call, code, words) CHECK(isFailure((call), (code), (words)))

void checkThat(int holds, const char* condition, const char* file, int line);
int isFailure(fxdb_status status, fxdb_status code, const char* words);

int textIs(fxdb_text text, const char* expected);
int textHas(fxdb_text text, const char* words);
fxdb_text textAt(const fxdb_data* data, const char* path);
int64_t integerAt(const fxdb_data* data, const char* path);
size_t countAt(const fxdb_data* data, const char* path);
int32_t kindAt(const fxdb_data* data, const char* path);

/// Frees the handle when the test ends, oldest first, so that owners go before what they made.
void freeLater(const void* handle);

/// The pack of content/, and the starter game as the first release built it.
extern const char* keepPath;
extern const char* starterPath;

fxdb_pack* openPack(const char* path);
fxdb_event eventOf(const fxdb_pack* pack, const char* name);
fxdb_listener listenerOf(const fxdb_pack* pack, fxdb_machine* machine, const char* charm);
/// For the pack of content/, with no bindings.
fxdb_machine* bareMachine(const fxdb_pack* pack);
/// One against one, where side 0 is far stronger.
fxdb_setup* duelSetup(void);

void testData(void);
void testValues(void);
void testEvents(void);
void testReentry(void);
void testSaves(void);
void testBattles(void);
void testMisuse(void);

#endif
