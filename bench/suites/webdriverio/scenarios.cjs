const plan = require('../plan.cjs');

module.exports = (share) =>
  describe(`share ${share}`, () => {
    afterEach(() => browser.deleteCookies());

    if (plan.scenario === 'journey') {
      it('a long journey', async () => {
        await browser.url('/journey');
        for (const task of plan.tasks) {
          await $('#task').setValue(task);
          await $('#add').click();
          await $('#finish').click();
          await expect($('#status')).toHaveText(`Finished ${task}`);
        }
      });
    } else if (plan.scenario === 'table') {
      it('a paged table', async () => {
        await browser.url('/orders');
        const all = [];
        for (;;) {
          await $(`td=${all.length}`).waitForExist();
          all.push(...(await $$('tbody tr').mapSeries((row) => row.$$('td').mapSeries((cell) => cell.getText()))));
          if (!(await $('#next').isEnabled())) break;
          await $('#next').click();
        }
        expect(all).toHaveLength(plan.orders);
      });
    } else {
      for (const { title, email, greeting } of plan.signIns(share, plan.workers)) {
        it(title, async () => {
          await browser.url('/login');
          await $('#email').setValue(email);
          await $('#password').setValue('correct horse battery');
          await $('#go').click();
          await expect($('#greeting')).toHaveText(greeting);
        });
      }
    }
  });
