#include "app/state/suggester.h"

struct _OwSuggester {
    GObject parent_instance;
};

G_DEFINE_FINAL_TYPE(OwSuggester, ow_suggester, G_TYPE_OBJECT)

static void
ow_suggester_class_init(OwSuggesterClass *klass)
{
}

static void
ow_suggester_init(OwSuggester *self)
{
}

OwSuggester *
ow_suggester_new(OwDisplay *display)
{
    return g_object_new(OW_TYPE_SUGGESTER, NULL);
}
