// Real applications from the registries, each in two releases. `<name>/old.txt` and `<name>/new.txt` pin the packages.
const signIn = { username: 'admin', password: 'bench-password' };

export const applications = {
  'django-admin': {
    registry: 'pypi',
    releases: { old: "Django 3.2's admin", new: "Django 5.2's admin with Jazzmin 3.0" },
    home: '/admin/',
    signIn,
  },
  'swagger-ui': {
    registry: 'npm',
    releases: { old: 'Swagger UI 3.1', new: 'Swagger UI 5.36' },
    home: '/docs/',
  },
  'flask-admin': {
    registry: 'pypi',
    releases: { old: 'Flask-Admin 1.6 with Bootstrap 2', new: 'Flask-Admin 2.2 with Bootstrap 4' },
    home: '/admin/',
  },
  'sqlite-web': {
    registry: 'pypi',
    releases: { old: 'sqlite-web 0.3', new: 'sqlite-web 0.8' },
    home: '/',
  },
  wagtail: {
    registry: 'pypi',
    releases: { old: 'Wagtail 2.16', new: 'Wagtail 7.0' },
    home: '/admin/',
    signIn,
  },
};
