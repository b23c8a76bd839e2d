/* The variables that have an agreed meaning. */
#ifndef CP_IMAGE_METADATA_H
#define CP_IMAGE_METADATA_H

#include "image/image.h"

/* The proper spelling of such a name typed in any letter case; any other name as it is. */
cp_slice cp_standard_variable_name(cp_slice name);

#endif
