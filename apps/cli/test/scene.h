/* A case set up for the debugger: at the last call or run before the step that fails, or, if none
 * fails, at the last of all.
 *
 *     test_scene scene;
 *     if (test_scene_open(&scene, &suite, test, &options, NULL, &error)) use(scene.session);
 *     test_scene_close(&scene); */
#ifndef CLI_TEST_SCENE_H
#define CLI_TEST_SCENE_H

#include "debugger/engine/debugger.h"
#include "tester/rig.h"

typedef struct test_scene {
    /* A call waits at its first instruction, with a breakpoint on its return. A run is over, and
     * its history can be gone back through. */
    debugger *session;
    const test_step *step; /* that call or run; NULL if there is none */
    test_rig rig;
    test_options options;
} test_scene;

/* A sweep needs `options->input`. `interrupted` is as in debugger_options. The scene must stay
 * where it is, and be closed even if this fails. */
bool test_scene_open(test_scene *scene, const test_suite *suite, const test_case *test,
                     const test_options *options, bool (*interrupted)(void *context),
                     cp1610_error *error);
void test_scene_close(test_scene *scene);

#endif
