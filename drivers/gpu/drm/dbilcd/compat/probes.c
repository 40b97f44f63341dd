// SPDX-License-Identifier: GPL-2.0
/*
 * What this kernel's API has; never linked. Each #line names a probe, and
 * probe.sh defines the names under which the compiler finds no error. Version
 * numbers would mislead, as stable and vendor kernels take changes from later.
 */

#include <linux/hrtimer.h>
#include <linux/rmap.h>
#include <linux/workqueue.h>

#include <drm/drm_atomic.h>
#include <drm/drm_bridge.h>
#include <drm/drm_drv.h>
#include <drm/drm_fb_helper.h>
#include <drm/drm_panel.h>
#include <drm/drm_vblank.h>

#include <trace/stages/stage6_event_callback.h>

#line 1 "HAVE_HRTIMER_SETUP"
typeof(hrtimer_setup) *timer_setup_fn;

#line 1 "HAVE_DISABLE_WORK"
typeof(disable_work_sync) *disable_work_fn;

#line 1 "HAVE_ASSIGN_STR_WITHOUT_SOURCE"
const char *assign_str = __stringify(__assign_str(field));

#line 1 "HAVE_FB_HELPER_INFO"
struct drm_fb_helper helper_info = { .info = NULL };

#line 1 "HAVE_FB_HELPER_DEFIO"
typeof(helper_info.fbdefio) *helper_defio;

#line 1 "HAVE_FB_DAMAGE_AREA"
typeof(drm_fb_helper_damage_area) *damage_area;

#line 1 "HAVE_FBDEV_VBLANK_WAIT"
typeof(drm_client_modeset_wait_for_vblank) *vblank_wait;

/* This came so that deferred I/O need no longer overwrite the owner of its pages. */
#line 1 "HAVE_DEFIO_KEEPS_MAPPING"
typeof(mapping_wrprotect_range) *wrprotect;

#line 1 "HAVE_ATOMIC_COMMIT_TYPE"
typeof(drm_atomic_commit_alloc) *commit_alloc;

#line 1 "HAVE_GEM_PRIME_MMAP"
struct drm_driver prime_mmap = { .gem_prime_mmap = NULL };

#line 1 "HAVE_DRIVER_DATE"
struct drm_driver driver_date = { .date = NULL };

#line 1 "HAVE_CRTC_FOR_ENCODER"
typeof(drm_atomic_get_new_crtc_for_encoder) *crtc_for_encoder;

#line 1 "HAVE_VBLANK_CONFIG"
typeof(drm_crtc_vblank_on_config) *vblank_config;

#line 1 "HAVE_PANEL_ALLOC"
typeof(drm_panel_get) *panel_get;

#line 1 "HAVE_BRIDGE_ALLOC"
typeof(drm_bridge_get) *bridge_get;

#line 1 "HAVE_BRIDGE_CREATE_STATE"
struct drm_bridge_funcs create_state = { .atomic_create_state = NULL };

#line 1 "HAVE_BRIDGE_ATTACH_ENCODER"
int attach(struct drm_bridge *bridge, struct drm_encoder *encoder,
	   enum drm_bridge_attach_flags flags);
struct drm_bridge_funcs attach_encoder = { .attach = attach };

#line 1 "HAVE_BRIDGE_STATE_HOOKS"
void enable(struct drm_bridge *bridge, struct drm_bridge_state *old);
struct drm_bridge_funcs state_hooks = { .atomic_enable = enable };

#line 1 "HAVE_FB_CREATE_INFO"
struct drm_framebuffer *fb_create(struct drm_device *drm, struct drm_file *file,
				  const struct drm_format_info *info,
				  const struct drm_mode_fb_cmd2 *cmd);
struct drm_mode_config_funcs fb_create_info = { .fb_create = fb_create };

/* An error here shows that the compiler got to the end, and that its messages are understood. */
#line 1 "END"
typeof(no_such_function) *end;
