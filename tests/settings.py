"""The real settings, pointed at a data folder of this test process's own."""

import atexit
import os
import shutil
import tempfile

for _name in [name for name in os.environ if name.startswith("MTSPORTAL_")] + [
    "DATABASE_URL",
    "REDIS_URL",
    "EMAIL_URL",
]:
    os.environ.pop(_name, None)
_folder = os.environ["MTSPORTAL_HOME"] = tempfile.mkdtemp(prefix="mtsportal-test-")
atexit.register(shutil.rmtree, _folder, ignore_errors=True)

from mtsportal.settings import *  # noqa: E402, F403

# The real hasher is slow on purpose.
PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
# The key made up for this process stands in for a stored one.
HAS_SECRET_KEY = True
